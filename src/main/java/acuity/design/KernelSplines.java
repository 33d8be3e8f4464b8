package acuity.design;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/** Makes a kernel's samples continuous. */
final class KernelSplines {
  /** So many samples beyond a kernel's radius keep the spline's free ends out of it. */
  static final int MARGIN = 4;

  private KernelSplines() {}

  /** The even cubic spline with these values at 0, spacing, 2 · spacing and so on. */
  static UnivariateFunction even(double spacing, double[] half) {
    int last = half.length - 1;
    double[] knots = new double[2 * last + 1];
    double[] values = new double[knots.length];
    for (int i = -last; i <= last; i++) {
      knots[last + i] = i * spacing;
      values[last + i] = half[Math.abs(i)];
    }
    return new SplineInterpolator().interpolate(knots, values);
  }
}
