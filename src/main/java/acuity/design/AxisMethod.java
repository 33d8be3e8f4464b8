package acuity.design;

import acuity.filter.Kernel;
import acuity.psf.Lsf;

/** One way to design the kernel of one axis. */
interface AxisMethod {
  /**
   * A kernel whose {@link AxisProblem#noiseDb} is within the budget, or else the quietest that the
   * taps allow. {@link DesignedKernel} then centres it, and adds the low-pass of a reduction.
   */
  Kernel design(AxisProblem problem, double budgetDb);

  /** The gain that counts against the budget, which is that of white noise by default. */
  default double noiseDb(AxisProblem problem, Kernel kernel) {
    return problem.noiseDb(kernel);
  }

  /** The length of the kernel where none is given. */
  default int defaultTaps(Lsf blur, double scale) {
    return Blurs.tapsFor(blur);
  }

  /** The noise limit of both axes together where none is given, in dB. */
  default double defaultLimitDb(boolean noiseIsKnown) {
    return 12;
  }
}
