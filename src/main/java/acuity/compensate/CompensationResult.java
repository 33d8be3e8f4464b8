package acuity.compensate;

import acuity.measure.Estimate;
import acuity.psf.Psf;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** An image whose blur was measured and undone, with what that achieved. */
public final class CompensationResult {
  private final Img<FloatType> image;
  private final CompensationEffect effect;
  private final List<String> warnings;

  CompensationResult(Img<FloatType> image, CompensationEffect effect, List<String> warnings) {
    this.image = image;
    this.effect = effect;
    this.warnings = warnings;
  }

  /** The restored image, which belongs to the caller. */
  public Img<FloatType> image() {
    return image;
  }

  /** The blur that was measured or given. Of an uncertain one, a little less is undone. */
  public Psf blur() {
    return effect.band().psf();
  }

  /** Whether the MTF50 figures come from measuring features. If not, they are predictions. */
  public boolean isMeasured() {
    return effect.isMeasured();
  }

  /** The input's MTF50 in cycles per pixel. That of a given blur has NaN as its standard error. */
  public Estimate mtf50Before() {
    return effect.mtf50Before();
  }

  /** The result's MTF50, in cycles per pixel of the input. */
  public Estimate mtf50After() {
    return effect.mtf50After();
  }

  /** The gain in the variance of white noise, both axes together, in decibels. */
  public double noiseGainDb() {
    return effect.noiseDb();
  }

  /** Reasons to doubt the result, in sentences. */
  public List<String> warnings() {
    return warnings;
  }
}
