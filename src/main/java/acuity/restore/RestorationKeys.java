package acuity.restore;

import acuity.design.Design;
import acuity.design.Window;
import acuity.filter.Restoration;
import acuity.filter.Scale;
import acuity.image.Internal;
import acuity.psf.Psf;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a user may give to a restoration that is chosen by name. Each method takes
 * those that it knows. Null leaves a choice to the method.
 */
@Internal
public final class RestorationKeys {
  public Scale scale = Scale.ONE;

  /** The highest gain in the variance of white noise, in decibels. */
  public @Nullable Double noiseDb;

  public @Nullable Integer taps;
  public Window window = Window.HANN;

  /** The noise-to-signal ratio of a Wiener filter. */
  public @Nullable Double ratio;

  public @Nullable Double correlation;
  public @Nullable Double radius;
  public @Nullable Double sideLobe;
  public @Nullable Integer iterations;
  public double tolerance;
  public Clip clip = Clip.AUTO;

  /** A copy with another noise limit. */
  public RestorationKeys withNoiseDb(@Nullable Double limit) {
    RestorationKeys copy = new RestorationKeys();
    copy.scale = scale;
    copy.noiseDb = limit;
    copy.taps = taps;
    copy.window = window;
    copy.ratio = ratio;
    copy.correlation = correlation;
    copy.radius = radius;
    copy.sideLobe = sideLobe;
    copy.iterations = iterations;
    copy.tolerance = tolerance;
    copy.clip = clip;
    return copy;
  }

  Design applyTo(Design design) {
    Design set = design.scale(scale.x(), scale.y()).window(window);
    set = taps == null ? set : set.taps(taps);
    return noiseDb == null ? set : set.noiseLimitDb(noiseDb);
  }

  Design wienerDesign(Psf psf) {
    return applyTo(ratio == null ? Design.wiener(psf) : Design.wiener(psf).ratio(ratio));
  }

  Design gyration(Psf psf) {
    Design design = Design.gyration(psf);
    return applyTo(correlation == null ? design : design.noiseCorrelation(correlation));
  }

  Design riemer(Psf psf) {
    Design design = Design.riemer(psf);
    design = radius == null ? design : design.radiusLimit(radius);
    return applyTo(sideLobe == null ? design : design.sideLobeLimit(sideLobe));
  }

  Restoration applyTo(Iterative<?> iteration) {
    return (iterations == null ? iteration : iteration.iterations(iterations))
        .tolerance(tolerance)
        .noiseLimitDb(limitOrInfinity());
  }

  Restoration wiener(Psf psf) {
    Wiener wiener = Deconvolution.wiener(psf).noiseLimitDb(limitOrInfinity());
    return ratio == null ? wiener : wiener.ratio(ratio);
  }

  private double limitOrInfinity() {
    return noiseDb == null ? Double.POSITIVE_INFINITY : noiseDb;
  }
}
