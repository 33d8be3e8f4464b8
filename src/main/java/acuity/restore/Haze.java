package acuity.restore;

import acuity.image.Progress;
import acuity.image.render.Cancellation;
import acuity.psf.Psf;
import acuity.report.Row;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Haze deconvolution (Patra et al.), which is Van Cittert's iteration with clipping: q₀ = g, and
 * qₖ₊₁ = max(0, qₖ + g − h ∗ qₖ). Immutable.
 */
public final class Haze extends Iterative<Haze> {
  private static final int GIVES_UP_AFTER = 50;

  private final Clip clip;

  Haze(Psf psf, IterationLimits limits, Clip clip) {
    super(psf, limits);
    this.clip = clip;
  }

  /** Sets whether each step sets negative values to zero. */
  public Haze clip(Clip when) {
    return new Haze(psf, limits, when);
  }

  @Override
  Row ownColumns(Scheme scheme) {
    return Row.empty().with("clip", scheme.clips() ? "zero" : "none");
  }

  @Override
  Haze with(IterationLimits changed) {
    return new Haze(psf, changed, clip);
  }

  @Override
  Scheme scheme(DoubleSupplier floor, Progress progress) {
    GridBlur blur = Cancellation.during(progress, () -> GridBlur.of(psf));
    IterationGain gain = Cancellation.during(progress, () -> IterationGain.ofHaze(blur));
    boolean clips = clip == Clip.ZERO || (clip == Clip.AUTO && floor.getAsDouble() == 0);
    String shortened =
        "The MTF rises far above 1, as in an image that is already sharpened, so the steps were"
            + " shortened to keep the iteration stable.";
    return new Scheme(
        blur,
        gain,
        (index, size) -> new HazeStep(blur, size, gain.reblurs(), clips),
        gain.reblurs() ? Lucy.givesUpAfter(limits) : GIVES_UP_AFTER,
        0,
        clips,
        gain.stepSize() < 1 ? List.of(shortened) : List.of());
  }
}
