package acuity.image;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Reads a blurred image's noise from its finest diagonal detail, where least scene is left. */
@Internal
public final class FineDetail {
  private static final double QUANTISATION_VARIANCE = 1.0 / 12;
  private static final double[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

  /** The median of a standard normal's magnitude. */
  public static final double MEDIAN_DEVIATION = 0.6745;

  private final List<float[][]> tiles;

  /** Takes one or more tiles of one size. */
  public FineDetail(List<float[][]> tiles) {
    this.tiles = tiles;
  }

  /**
   * The noise in squared grey levels, or NaN. Flat parts, such as a collar or clipping, are left
   * out.
   */
  public double variance() {
    double[] alongX = tiles.get(0)[0].length < 5 ? new double[] {1} : FOURTH_DIFFERENCE;
    double[] alongY = tiles.get(0).length < 5 ? new double[] {1} : FOURTH_DIFFERENCE;
    if (alongX.length * alongY.length == 1) {
      return Double.NaN;
    }
    double[] details = responses(alongX, alongY).filter(r -> r != 0).map(Math::abs).toArray();
    double deviation = details.length == 0 ? 0 : new Median().evaluate(details) / MEDIAN_DEVIATION;
    double variance = deviation * deviation / (energy(alongX) * energy(alongY));
    return isWholeNumbered() ? Math.max(variance, QUANTISATION_VARIANCE) : variance;
  }

  /** A separable filter's output wherever all of its pixels are data. */
  private DoubleStream responses(double[] alongX, double[] alongY) {
    DoubleStream.Builder responses = DoubleStream.builder();
    for (float[][] tile : tiles) {
      for (int y = 0; y + alongY.length <= tile.length; y++) {
        double[] row = new double[tile[y].length];
        for (int j = 0; j < alongY.length; j++) {
          for (int x = 0; x < row.length; x++) {
            row[x] += alongY[j] * tile[y + j][x];
          }
        }
        for (int x = 0; x + alongX.length <= row.length; x++) {
          double sum = 0;
          for (int i = 0; i < alongX.length; i++) {
            sum += alongX[i] * row[x + i];
          }
          responses.add(sum);
        }
      }
    }
    return responses.build().filter(Double::isFinite);
  }

  private boolean isWholeNumbered() {
    for (float[][] tile : tiles) {
      for (float[] row : tile) {
        for (float value : row) {
          if (Float.isFinite(value) && value != Math.rint(value)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static double energy(double[] taps) {
    return Arrays.stream(taps).map(tap -> tap * tap).sum();
  }
}
