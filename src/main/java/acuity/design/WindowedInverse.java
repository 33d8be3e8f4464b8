package acuity.design;

import acuity.filter.Kernel;
import acuity.psf.Lsf;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;

/**
 * The filters of Fonseca, Prasad and Mascarenhas (1993): a response P(u) up to a cut-off,
 * transformed and windowed. The cut-off is lowered until the noise gain is within the budget.
 */
enum WindowedInverse implements AxisMethod {
  /** P = D/H, where D is 1 up to MTF50 and falls as a raised cosine: equations 6 and 16. */
  MIF {
    /** A sharp sensor's roll-off straddles Nyquist, so that the filter does not blur it. */
    @Override
    double highestCutoff(Lsf blur) {
      for (double u = 0; u < Lsf.NYQUIST; u += 1.0 / 4096) {
        if (blur.transfer(u) < LEAST_TRANSFER) {
          return u;
        }
      }
      return Math.max(Lsf.NYQUIST, Math.min(blur.mtf50(), Lsf.NYQUIST) + LEAST_ROLL_OFF);
    }

    @Override
    DoubleUnaryOperator response(AxisProblem problem, double cutoff) {
      Lsf blur = problem.blur();
      double flat =
          Math.min(
              blur.mtf50(), Math.min(1, cutoff / Lsf.NYQUIST) * (Lsf.NYQUIST - LEAST_ROLL_OFF));
      return u ->
          Window.HANN.at(Math.max(0, u - flat) / (cutoff - flat))
              / Math.max(LEAST_TRANSFER, blur.transfer(Math.min(u, 1 - u)));
    }
  },

  /** P = H/(H² + K): equation 8. */
  WIENER {
    @Override
    double highestCutoff(Lsf blur) {
      return Math.min(Lsf.NYQUIST, blur.cutoff());
    }

    @Override
    DoubleUnaryOperator response(AxisProblem problem, double cutoff) {
      return u -> {
        double transfer = problem.blur().transfer(u);
        return transfer / (transfer * transfer + problem.ratio());
      };
    }
  };

  /** The inverse filter ends where the MTF first falls to this. */
  private static final double LEAST_TRANSFER = 1e-3;

  /** The narrowest roll-off at the full cut-off, in cycles per pixel. */
  private static final double LEAST_ROLL_OFF = 0.1;

  /** At this cut-off the kernel is its window. */
  private static final double LOWEST_CUTOFF = 1e-5;

  private static final int KNOTS_PER_CYCLE = 24;

  abstract double highestCutoff(Lsf blur);

  abstract DoubleUnaryOperator response(AxisProblem problem, double cutoff);

  @Override
  public Kernel design(AxisProblem problem, double budgetDb) {
    return problem.boldestWithin(
        budgetDb, LOWEST_CUTOFF, highestCutoff(problem.blur()), cutoff -> kernel(problem, cutoff));
  }

  private Kernel kernel(AxisProblem problem, double cutoff) {
    double radius = (problem.taps() - 1) / 2.0;
    UnivariateFunction ideal = transform(response(problem, cutoff), cutoff, radius);
    return Kernel.of(radius, t -> ideal.value(t) * problem.window().at(t / radius));
  }

  /** ∫ P(u) cos(2πut) du by the midpoint rule, as a spline in t: equation 17. */
  private static UnivariateFunction transform(
      DoubleUnaryOperator response, double cutoff, double radius) {
    int half = KNOTS_PER_CYCLE + (int) (KNOTS_PER_CYCLE * cutoff * radius);
    double spacing = radius / (half - KernelSplines.MARGIN);
    double[] values = new double[half + 1];
    int steps = Math.max(256, half);
    for (int i = 0; i < steps; i++) {
      double u = (i + 0.5) * cutoff / steps;
      double gain = response.applyAsDouble(u) / steps;
      for (int j = 0; j <= half; j++) {
        values[j] += gain * Math.cos(2 * Math.PI * u * j * spacing);
      }
    }
    return KernelSplines.even(spacing, values);
  }
}
