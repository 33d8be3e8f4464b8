package acuity.psf;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds where a falling curve first passes a level. */
final class Crossing {
  private static final int MAX_STEPS = 1 << 16;

  private Crossing() {}

  /** The least positive x with f(x) = level, or NaN if there is none. */
  static double firstBelow(DoubleUnaryOperator f, double level, double step) {
    if (!(f.applyAsDouble(0) > level)) {
      return Double.NaN;
    }
    for (int i = 1; i <= MAX_STEPS; i++) {
      if (f.applyAsDouble(i * step) <= level) {
        return new BrentSolver(1e-12)
            .solve(200, x -> f.applyAsDouble(x) - level, (i - 1) * step, i * step);
      }
    }
    return Double.NaN;
  }
}
