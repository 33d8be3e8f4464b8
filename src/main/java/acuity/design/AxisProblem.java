package acuity.design;

import acuity.filter.Kernel;
import acuity.image.AcuityException;
import acuity.image.render.Cancellation;
import acuity.psf.Lsf;
import java.util.function.DoubleFunction;

/**
 * What a method is given for one axis.
 *
 * @param ratio Wiener's constant
 * @param noise the noise variance in the units of {@link SceneModel}, or 0 to spend the budget
 */
record AxisProblem(Lsf blur, double scale, int taps, Window window, double ratio, double noise) {
  /** A search ends so near its budget, in dB. */
  static final double TOLERANCE_DB = 0.005;

  private static final int MAX_HALVINGS = 40;

  /** The noise gain that a method's kernel will have in the finished filter. */
  double noiseDb(Kernel kernel) {
    Cancellation.check();
    try {
      return OutputTaps.of(DesignedKernel.of(kernel), scale).noiseDb();
    } catch (AcuityException weightsCancel) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * The boldest kernel of a family that is within the budget, or the quietest if none is. It
   * bisects, and always keeps the side that is within, because the gain may jump or be infinite.
   *
   * @param quiet the parameter of the family's quietest kernel
   * @param bold the parameter that is best where noise is no object
   */
  Kernel boldestWithin(double budgetDb, double quiet, double bold, DoubleFunction<Kernel> family) {
    Kernel boldest = family.apply(bold);
    if (noiseDb(boldest) <= budgetDb) {
      return boldest;
    }
    Kernel best = family.apply(quiet);
    double spareDb = budgetDb - noiseDb(best);
    double within = quiet;
    double beyond = bold;
    for (int i = 0; i < MAX_HALVINGS && spareDb > TOLERANCE_DB; i++) {
      double middle = (within + beyond) / 2;
      Kernel trial = family.apply(middle);
      double trialDb = noiseDb(trial);
      if (trialDb <= budgetDb) {
        within = middle;
        best = trial;
        spareDb = budgetDb - trialDb;
      } else {
        beyond = middle;
      }
    }
    return best;
  }
}
