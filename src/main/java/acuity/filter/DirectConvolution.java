package acuity.filter;

import acuity.image.render.Cancellation;
import java.util.Arrays;

/** Convolves weight by weight, and skips those that are 0. */
final class DirectConvolution implements StencilConvolution.Sums {
  private final int radiusX;
  private final int radiusY;
  private final int[] columns;
  private final int[] rows;
  private final double[] weights;
  private final boolean hasNegatives;
  private int count;

  DirectConvolution(Stencil stencil) {
    radiusX = stencil.radiusX();
    radiusY = stencil.radiusY();
    weights = new double[(2 * radiusX + 1) * (2 * radiusY + 1)];
    columns = new int[weights.length];
    rows = new int[weights.length];
    stencil.forEach(
        (dx, dy, weight) -> {
          if (weight != 0) {
            columns[count] = radiusX - dx;
            rows[count] = radiusY - dy;
            weights[count++] = weight;
          }
        });
    hasNegatives = Arrays.stream(weights).anyMatch(weight -> weight < 0);
  }

  int count() {
    return count;
  }

  @Override
  public int band() {
    return 1;
  }

  @Override
  public void compute(float[][] window, float[][] result) {
    float[] sums = result[0];
    float[] shifted = new float[sums.length];
    Arrays.fill(sums, 0);
    for (int k = 0; k < count; k++) {
      // The loop is vectorised only if both arrays have the same index.
      System.arraycopy(window[rows[k]], columns[k], shifted, 0, sums.length);
      add(sums, shifted, (float) weights[k]);
    }
    for (int x = 0; x < sums.length; x++) {
      if (!Float.isFinite(sums[x]) || !Float.isFinite(centre(window, x, 0))) {
        sums[x] = pixel(window, x, 0);
      }
    }
  }

  private static void add(float[] sums, float[] values, float weight) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += weight * values[x];
    }
  }

  float centre(float[][] window, int x, int y) {
    return window[y + radiusY][x + radiusX];
  }

  /** One pixel of the result, summed in double precision. */
  float pixel(float[][] window, int x, int y) {
    float centre = centre(window, x, y);
    if (!Float.isFinite(centre)) {
      return centre;
    }
    Cancellation.check();
    double sum = 0;
    double weight = 0;
    for (int k = 0; k < count; k++) {
      float value = window[y + rows[k]][x + columns[k]];
      if (Float.isFinite(value)) {
        sum += weights[k] * value;
        weight += weights[k];
      }
    }
    return completed((float) sum, (float) weight, centre);
  }

  /**
   * Makes up for the gaps in a sum whose data has this weight. A blur averages the data that there
   * is. Where weights can cancel that is unstable, and the centre stands in for the gaps.
   */
  float completed(float sum, float weight, float centre) {
    return hasNegatives || weight == 0 ? sum + (1 - weight) * centre : sum / weight;
  }
}
