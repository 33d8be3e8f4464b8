package acuity.design;

import acuity.filter.Kernel;

/** The kernel of least mean square error, for more noise than there is if the budget demands. */
final class MmseMethod implements AxisMethod {
  /** Less noise than this would leave the equations of a wide blur singular. */
  private static final double LEAST_NOISE = 1e-9;

  /** With this much noise the kernel is as flat as it can be. */
  private static final double MOST_NOISE = 1e6;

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
        Math.log(Math.max(LEAST_NOISE, problem.noise())),
        logNoise -> equations.solve(Math.exp(logNoise)));
  }
}
