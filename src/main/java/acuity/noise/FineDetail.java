package acuity.noise;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Reads a blurred image's noise from its finest diagonal detail, where least scene is left. */
final class FineDetail {
  private static final double QUANTISATION_VARIANCE = 1.0 / 12;
  private static final double[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

  private final List<float[][]> tiles;

  /** Takes one or more tiles of one size. */
  FineDetail(List<float[][]> tiles) {
    this.tiles = tiles;
  }

  /**
   * The noise in squared grey levels, or NaN. Flat parts, such as a collar or clipping, are left
   * out.
   */
  double variance() {
    double[] alongX = tiles.get(0)[0].length < 5 ? new double[] {1} : FOURTH_DIFFERENCE;
    double[] alongY = tiles.get(0).length < 5 ? new double[] {1} : FOURTH_DIFFERENCE;
    if (alongX.length * alongY.length == 1) {
      return Double.NaN;
    }
    double[] details = magnitudes(alongX, alongY);
    double deviation =
        details.length == 0 ? 0 : new Median().evaluate(details) / NoiseModel.MEDIAN_DEVIATION;
    double variance = deviation * deviation / (energy(alongX) * energy(alongY));
    return isWholeNumbered() ? Math.max(variance, QUANTISATION_VARIANCE) : variance;
  }

  /** The magnitudes of a separable filter's outputs, but for those that are 0 or near a gap. */
  private double[] magnitudes(double[] alongX, double[] alongY) {
    double[] magnitudes = new double[tiles.size() * tiles.get(0).length * tiles.get(0)[0].length];
    int count = 0;
    for (float[][] tile : tiles) {
      for (int y = 0; y + alongY.length <= tile.length; y++) {
        count = addRow(filterDown(tile, y, alongY), alongX, magnitudes, count);
      }
    }
    return Arrays.copyOf(magnitudes, count);
  }

  private static double[] filterDown(float[][] tile, int y, double[] taps) {
    double[] row = new double[tile[y].length];
    for (int j = 0; j < taps.length; j++) {
      for (int x = 0; x < row.length; x++) {
        row[x] += taps[j] * tile[y + j][x];
      }
    }
    return row;
  }

  private static int addRow(double[] row, double[] taps, double[] magnitudes, int count) {
    for (int x = 0; x + taps.length <= row.length; x++) {
      double sum = 0;
      for (int i = 0; i < taps.length; i++) {
        sum += taps[i] * row[x + i];
      }
      if (sum != 0 && Double.isFinite(sum)) {
        magnitudes[count++] = Math.abs(sum);
      }
    }
    return count;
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
