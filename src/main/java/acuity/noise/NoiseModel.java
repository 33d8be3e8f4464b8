package acuity.noise;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * An image's noise: its level, its growth with the signal, and its spectrum. Every method that
 * stops or tunes itself asks this class, and none reads the noise for itself.
 *
 * @param offset the variance at a signal of 0, in squared grey levels
 * @param slope the growth of the variance for each grey level, as with photon noise
 * @param spectrum the power at the frequencies u and v in cycles per pixel, with a mean of 1
 */
public record NoiseModel(double offset, double slope, DoubleBinaryOperator spectrum) {
  /** The median of a standard normal's magnitude. */
  public static final double MEDIAN_DEVIATION = 0.67449;

  /** The side of the blocks that each have a noise level of their own. */
  private static final int BLOCK = 32;

  /** Noise with one variance at every level and frequency. */
  public static NoiseModel white(double variance) {
    return new NoiseModel(variance, 0, (u, v) -> 1);
  }

  /** The median noise of some tiles of one size, or NaN if they are too small to tell. */
  public static NoiseModel typicalOf(List<float[][]> tiles) {
    return white(new FineDetail(tiles).variance());
  }

  /** The median noise of a plane, flat parts included, so that a drawing has none. */
  public static NoiseModel withFlatPartsOf(Plane plane) {
    return white(Math.pow(CurvatureNoise.of(plane), 2));
  }

  /**
   * The mean variance of the noise. It is read block by block, because photon noise varies with the
   * brightness, and one median over all would see only the background's.
   */
  public static NoiseModel meanOf(List<Plane> patches, Progress progress) {
    double sum = 0;
    double count = 0;
    for (Plane patch : patches) {
      int width = Math.min(BLOCK, patch.width());
      int height = Math.min(BLOCK, patch.height());
      for (int y = 0; y + height <= patch.height(); y += height) {
        progress.checkCancelled();
        for (int x = 0; x + width <= patch.width(); x += width) {
          float[][] block = patch.read(new Box(x, y, width, height));
          double variance = new FineDetail(List.<float[][]>of(block)).variance();
          int weight = Double.isNaN(variance) ? 0 : dataCount(block);
          sum += weight == 0 ? 0 : weight * variance;
          count += weight;
        }
      }
    }
    return white(count == 0 ? 0 : sum / count);
  }

  private static int dataCount(float[][] block) {
    int count = 0;
    for (float[] row : block) {
      for (float value : row) {
        count += Float.isFinite(value) ? 1 : 0;
      }
    }
    return count;
  }

  /** The variance at a grey level, in squared grey levels. */
  public double variance(double level) {
    return offset + slope * level;
  }
}
