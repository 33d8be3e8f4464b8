package acuity.restore;

import acuity.design.ExpectedError;
import acuity.filter.FourierGrid;
import acuity.filter.Stencil;
import acuity.image.plane.Plane;
import acuity.noise.NoiseModel;
import acuity.psf.Psf;
import java.util.function.Supplier;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Chooses the noise-to-signal ratio of a {@link Wiener} filter for one blur. */
final class WienerRatio {
  static final double MOST = 1000;

  /** The least that a noise limit sets. */
  private static final double LEAST = 1e-8;

  /** The least that an image's noise sets. Below it, the error of the blur matters more. */
  private static final double LEAST_SUITED = 1e-4;

  /** Keeps the inverse filter finite where the blur passes nothing. */
  private static final double FLOOR = 1e-12;

  /** For an image that shows nothing to judge by. */
  private static final double USUAL = 0.01;

  private static final int MAX_EVALUATIONS = 200;

  private final FourierGrid transfer;

  WienerRatio(Stencil blur) {
    transfer = FourierGrid.of(blur);
  }

  /** What the filter multiplies H* by, where |H|² is {@code power}. */
  static double factor(double power, double ratio) {
    return (1 + ratio) / Math.max(FLOOR, power + ratio);
  }

  /** The least ratio that keeps within a gain in white-noise variance. */
  double atNoiseGain(double limitDb) {
    // The margin is for the cutting of the kernel's tails.
    double limit = Math.pow(10, (limitDb - 1e-4) / 10);
    if (noiseGain(LEAST) <= limit) {
      return LEAST;
    } else if (noiseGain(MOST) >= limit) {
      return MOST;
    }
    return Math.exp(
        new BrentSolver(1e-9)
            .solve(
                MAX_EVALUATIONS,
                log -> noiseGain(Math.exp(log)) - limit,
                Math.log(LEAST),
                Math.log(MOST)));
  }

  /** The ratio with the least {@link ExpectedError} in this image. */
  double suiting(Plane image, Supplier<NoiseModel> noise, Psf psf) {
    return ExpectedError.of(image, noise, psf, transfer).map(this::least).orElse(USUAL);
  }

  /** The ratio with the least error. */
  double least(ExpectedError expected) {
    return Math.exp(
        new BrentOptimizer(1e-6, 1e-3)
            .optimize(
                new MaxEval(MAX_EVALUATIONS),
                new UnivariateObjectiveFunction(log -> error(Math.exp(log), expected)),
                GoalType.MINIMIZE,
                new SearchInterval(Math.log(LEAST_SUITED), Math.log(MOST)))
            .getPoint());
  }

  private double error(double ratio, ExpectedError expected) {
    return transfer.mean(
        (x, y) -> {
          double factor = factor(transfer.power(x, y), ratio);
          return expected.at(
              x, y, factor * transfer.real[y][x], -factor * transfer.imaginary[y][x]);
        });
  }

  private double noiseGain(double ratio) {
    return transfer.mean(
        (x, y) -> transfer.power(x, y) * Math.pow(factor(transfer.power(x, y), ratio), 2));
  }
}
