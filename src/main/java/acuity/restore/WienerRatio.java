package acuity.restore;

import acuity.filter.FourierGrid;
import acuity.filter.Stencil;
import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.noise.NoiseModel;
import java.util.List;
import java.util.stream.Stream;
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

  /** The frequency below which a scene's spectrum is flat, in cycles per pixel. */
  private static final double CORNER = 0.02;

  /** The scene is taken to give at least this part of the differences that the noise gives. */
  private static final double LEAST_SCENE = 0.05;

  private static final int MAX_EVALUATIONS = 200;

  private final FourierGrid transfer;
  private final int radius;

  WienerRatio(Stencil blur) {
    transfer = FourierGrid.of(blur);
    radius = blur.radius();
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

  /**
   * The ratio with the least expected error, for this image's noise and a scene whose power falls
   * as 1/f². The scene's strength is read from the differences of pixels about one blur apart.
   */
  double suiting(Plane image, Progress progress) {
    List<Plane> patches = SamplePatches.of(image, radius, progress);
    double noise = NoiseModel.meanOf(patches, progress).offset();
    int side = Math.max(patches.get(0).width(), patches.get(0).height());
    int lag = Math.max(1, Math.min(radius / 2, side / 4));
    double seen = Math.pow(SumOfSquares.rms(patches.stream().flatMap(p -> differences(p, lag))), 2);
    if (!(noise > 0 && Double.isFinite(seen))) {
      return LEAST_SUITED;
    }
    double modelled =
        transfer.mean(
            (x, y) -> scene(x, y) * transfer.power(x, y) * (2 - cosine(x, lag) - cosine(y, lag)));
    double strength = Math.max(seen - 2 * noise, LEAST_SCENE * 2 * noise) / modelled;
    return Math.exp(
        new BrentOptimizer(1e-6, 1e-3)
            .optimize(
                new MaxEval(MAX_EVALUATIONS),
                new UnivariateObjectiveFunction(log -> error(Math.exp(log), noise / strength)),
                GoalType.MINIMIZE,
                new SearchInterval(Math.log(LEAST_SUITED), Math.log(MOST)))
            .getPoint());
  }

  private static Stream<SumOfSquares> differences(Plane patch, int lag) {
    Box all = patch.bounds();
    return Stream.of(
            new Box(lag, 0, all.width() - lag, all.height()),
            new Box(0, lag, all.width(), all.height() - lag))
        .filter(box -> !box.isEmpty())
        .map(
            box ->
                IterationStep.residual(
                    Planes.crop(patch, box),
                    Planes.crop(patch, new Box(0, 0, box.width(), box.height()))))
        .map(SumOfSquares::of);
  }

  private double error(double ratio, double noise) {
    return noise * noiseGain(ratio)
        + transfer.mean(
            (x, y) -> {
              double lost = 1 - transfer.power(x, y) * factor(transfer.power(x, y), ratio);
              return lost * lost * scene(x, y);
            });
  }

  private double noiseGain(double ratio) {
    return transfer.mean(
        (x, y) -> transfer.power(x, y) * Math.pow(factor(transfer.power(x, y), ratio), 2));
  }

  private double scene(int x, int y) {
    return 1 / (frequency(x) * frequency(x) + frequency(y) * frequency(y) + CORNER * CORNER);
  }

  private double cosine(int index, int lag) {
    return Math.cos(2 * Math.PI * frequency(index) * lag);
  }

  private double frequency(int index) {
    return (double) Math.min(index, transfer.width() - index) / transfer.width();
  }
}
