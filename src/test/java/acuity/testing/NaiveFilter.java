package acuity.testing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Separable resampling along one axis, in double precision and straight from its definition. */
public record NaiveFilter(DoubleUnaryOperator kernel, double radius, double scale, double offset) {
  /** Filters rows with this, and then columns with {@code alongY}. */
  public double[][] apply(double[][] image, NaiveFilter alongY) {
    return alongY.rowsToColumns(rowsToColumns(image));
  }

  private double[][] rowsToColumns(double[][] image) {
    double[][] result = new double[(int) Math.max(1, Math.round(image[0].length * scale))][];
    for (int j = 0; j < result.length; j++) {
      double position = (j + 0.5) / scale - 0.5 + offset;
      result[j] = Arrays.stream(image).mapToDouble(row -> at(row, position)).toArray();
    }
    return result;
  }

  private double at(double[] row, double position) {
    int nearest = (int) Math.floor(position + 0.5 + 1e-9);
    if (!Double.isFinite(pixel(row, nearest))) {
      return pixel(row, nearest);
    }
    int far = (int) radius + 2;
    int first = nearest;
    int last = nearest;
    while (first > nearest - far && Double.isFinite(pixel(row, first - 1))) {
      first--;
    }
    while (last < nearest + far && Double.isFinite(pixel(row, last + 1))) {
      last++;
    }
    double sum = 0;
    double weights = 0;
    for (int k = nearest - far; k <= nearest + far; k++) {
      double weight = Math.abs(position - k) <= radius ? kernel.applyAsDouble(position - k) : 0;
      sum += weight * pixel(row, reflect(k, first, last));
      weights += weight;
    }
    return sum / weights;
  }

  private static double pixel(double[] row, int index) {
    return row[reflect(index, 0, row.length - 1)];
  }

  private static int reflect(int index, int first, int last) {
    int i = index;
    while (i < first || i > last) {
      i = i < first ? 2 * first - 1 - i : 2 * last + 1 - i;
    }
    return i;
  }
}
