package acuity.design;

import acuity.filter.Kernel;
import acuity.image.render.Cancellation;

/** The kernel of least mean square error, for more noise than there is if the budget demands. */
final class MmseMethod implements AxisMethod {
  /** Less noise than this would leave the equations of a wide blur singular. */
  private static final double LEAST_NOISE = 1e-9;

  /** With this much noise the kernel is as flat as it can be. */
  private static final double MOST_NOISE = 1e6;

  /** A kernel that does not sharpen with this little noise has too few taps ever to do so. */
  private static final double LEAST_SHARPENING = 0.01;

  /** The factor by which the noise is lowered until the kernel sharpens. */
  private static final double STEP = 1.1;

  /** Keeps a kernel that only just sharpens clear of the warning that it does not. */
  private static final double MARGIN = 1.002;

  /** An image shows what gain it can bear, and the limit only guards against a wrong blur. */
  @Override
  public double defaultLimitDb(boolean noiseIsKnown) {
    return noiseIsKnown ? 15 : AxisMethod.super.defaultLimitDb(false);
  }

  @Override
  public Kernel design(AxisProblem problem, double budgetDb) {
    NormalEquations equations =
        new NormalEquations(problem.blur(), problem.taps(), problem.scale());
    return problem.boldestWithin(
        budgetDb,
        Math.log(MOST_NOISE),
        Math.log(sharpening(problem, equations)),
        logNoise -> equations.solve(Math.exp(logNoise)));
  }

  /**
   * The problem's noise, or as much of it as leaves the image sharper than it was. The least error
   * in a faint image may come from smoothing it, but that is not what a restoration is for.
   */
  private static double sharpening(AxisProblem problem, NormalEquations equations) {
    double frequency = MARGIN * Blurs.leastSharpened(problem.blur(), problem.scale());
    for (double noise = problem.noise(); noise > LEAST_SHARPENING; noise /= STEP) {
      Cancellation.check();
      OutputTaps taps = OutputTaps.of(DesignedKernel.of(equations.solve(noise)), problem.scale());
      if (problem.blur().transfer(frequency) * taps.transfer(frequency) >= 0.5) {
        return noise;
      }
    }
    return Math.max(LEAST_NOISE, problem.noise());
  }
}
