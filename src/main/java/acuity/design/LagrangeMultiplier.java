package acuity.design;

import acuity.image.render.Cancellation;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.AllowedSolution;
import org.apache.commons.math3.analysis.solvers.BracketingNthOrderBrentSolver;

/**
 * Finds the least Lagrange multiplier at which a figure keeps its limit. Each search starts where
 * the last one ended, so an instance serves one design.
 */
final class LagrangeMultiplier {
  /** The range of log₁₀ λ. The lowest stands for 0. */
  private static final int LOWEST = -12;

  private static final int HIGHEST = 6;
  private static final double ACCURACY = 5e-4;
  private static final int MAX_EVALUATIONS = 1000;

  private final double limit;
  private int decade = LOWEST;

  LagrangeMultiplier(double limit) {
    this.limit = limit;
  }

  /** For a gain in noise variance. It stops just short, as a long period's phases are sampled. */
  static LagrangeMultiplier ofNoise(double budgetDb) {
    return new LagrangeMultiplier(Math.pow(10, (budgetDb - AxisProblem.TOLERANCE_DB) / 10));
  }

  /** The solution at that multiplier, or nothing if none keeps the limit. */
  <T> Optional<T> least(DoubleFunction<Optional<T>> solve, ToDoubleFunction<T> figure) {
    Map<Double, Optional<T>> solved = new HashMap<>();
    DoubleFunction<Optional<T>> at =
        exponent -> {
          Cancellation.check();
          return solved.computeIfAbsent(exponent, e -> solve.apply(Math.pow(10, e)));
        };
    UnivariateFunction excess =
        exponent ->
            at.apply(exponent)
                .map(solution -> Math.tanh(Math.log(figure.applyAsDouble(solution) / limit)))
                .orElse(1.0);
    while (decade > LOWEST && excess.value(decade - 1) <= 0) {
      decade--;
    }
    while (!(excess.value(decade) <= 0)) {
      if (decade == HIGHEST) {
        decade = LOWEST;
        return Optional.empty();
      }
      decade++;
    }
    if (decade == LOWEST) {
      return at.apply(LOWEST);
    }
    return at.apply(
        new BracketingNthOrderBrentSolver(0, ACCURACY, 0, 5)
            .solve(MAX_EVALUATIONS, excess, decade - 1, decade, AllowedSolution.BELOW_SIDE));
  }
}
