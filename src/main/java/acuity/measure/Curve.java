package acuity.measure;

import acuity.image.Internal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A sequence of points (x, y). The method that returns a curve gives its units. Immutable and
 * thread-safe.
 */
public final class Curve {
  private final double[] x;
  private final double[] y;

  /** Keeps the arrays, which must not change afterwards. */
  @Internal
  public Curve(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  @Internal
  public static Curve of(double[] x, DoubleUnaryOperator function) {
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> function.applyAsDouble(x[i]));
    return new Curve(x, y);
  }

  /** Evenly spaced values, both ends included. */
  @Internal
  public static double[] range(double from, double to, int intervals) {
    double[] values = new double[intervals + 1];
    Arrays.setAll(values, i -> from + (to - from) * i / intervals);
    return values;
  }

  /** The index at which the interval of an ascending array that holds a value starts. */
  @Internal
  public static int interval(double[] ascending, double value) {
    int found = Arrays.binarySearch(ascending, value);
    return Math.max(0, Math.min(ascending.length - 2, found < 0 ? -found - 2 : found));
  }

  /** The number of points. */
  public int size() {
    return x.length;
  }

  /** A copy of the abscissae. */
  public double[] x() {
    return x.clone();
  }

  /** The abscissa of a point, counted from 0. */
  public double x(int index) {
    return x[index];
  }

  /** A copy of the ordinates. */
  public double[] y() {
    return y.clone();
  }

  /** The ordinate of a point, counted from 0. */
  public double y(int index) {
    return y[index];
  }

  /** Interpolates linearly in a curve whose x ascends, and holds its end values beyond it. */
  public double at(double position) {
    int i = interval(x, position);
    double fraction = Math.max(0, Math.min(1, (position - x[i]) / (x[i + 1] - x[i])));
    return y[i] + fraction * (y[i + 1] - y[i]);
  }

  /** The mean of x, weighted by y times a window. */
  @Internal
  public double centroid(DoubleUnaryOperator window) {
    double moment = 0;
    double total = 0;
    for (int i = 0; i < x.length; i++) {
      double weight = y[i] * window.applyAsDouble(x[i]);
      moment += weight * x[i];
      total += weight;
    }
    return moment / total;
  }

  /** The index of the highest point. */
  int peak() {
    int peak = 0;
    for (int i = 1; i < y.length; i++) {
      peak = y[i] > y[peak] ? i : peak;
    }
    return peak;
  }

  /** Where y first falls to a level, walking from an index by steps of ±1; NaN if it never does. */
  @Internal
  public double fallsTo(double level, int start, int step) {
    for (int i = start + step; i >= 0 && i < y.length; i += step) {
      if (y[i] <= level) {
        return x[i] + (x[i - step] - x[i]) * (level - y[i]) / (y[i - step] - y[i]);
      }
    }
    return Double.NaN;
  }

  /** The slope at each point, by central differences. */
  @Internal
  public Curve derivative() {
    double[] slope = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      int before = Math.max(0, i - 1);
      int after = Math.min(y.length - 1, i + 1);
      slope[i] = (y[after] - y[before]) / (x[after] - x[before]);
    }
    return new Curve(x, slope);
  }
}
