package acuity.compensate;

import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.PsfShape;
import acuity.psf.TabulatedLsf;

/**
 * The blur to undo in place of one that is uncertain. Undoing too wide a blur does far more harm
 * than undoing too narrow a one, so it is narrowed by its error.
 *
 * @param error the relative standard error of the estimate's width, or NaN if the blur was given
 */
record NarrowedBlur(Psf estimate, double error) {
  /** The width is lowered by so many standard errors. */
  private static final double CAUTION = 0.7;

  private static final int STEPS = 4096;

  /** Where a blur passes less than this, the filter's gain cannot be told from the result. */
  private static final double LEAST_TRANSFER = 1e-9;

  Psf psf() {
    if (!(error > 0)) {
      return estimate;
    }
    double factor = factor();
    PsfShape shape = estimate.shape();
    if (shape instanceof PsfShape.Product product) {
      return Psf.of(
          new PsfShape.Product(
              scaled(product.first(), factor), scaled(product.second(), factor), product.angle()));
    }
    return Psf.of(new PsfShape.Formula((u, v) -> shape.transfer(factor * u, factor * v)));
  }

  /**
   * What a filter leaves of the blur itself.
   *
   * @param after what it leaves of {@link #psf}
   * @param errors by how many standard errors the blur is wider than its estimate
   */
  Psf left(Psf after, double errors) {
    if (!(error > 0)) {
      return after;
    }
    double width = Math.exp(errors * error);
    return Psf.of(left(after.x(), estimate.x(), width), left(after.y(), estimate.y(), width));
  }

  private Lsf left(Lsf after, Lsf blur, double width) {
    double factor = factor();
    double limit = Math.max(Lsf.NYQUIST, after.cutoff());
    return Lsf.tabulated(
        u -> {
          double undone = blur.transfer(factor * u);
          return Math.abs(undone) < LEAST_TRANSFER
              ? 0
              : after.transfer(u) / undone * blur.transfer(width * u);
        },
        limit / STEPS,
        limit);
  }

  private double factor() {
    return Math.exp(-CAUTION * error);
  }

  private static Lsf scaled(Lsf blur, double factor) {
    if (blur instanceof TabulatedLsf table) {
      return Lsf.tabulated(table.step() / factor, table.values());
    }
    return Lsf.gaussian(factor * blur.sigma());
  }
}
