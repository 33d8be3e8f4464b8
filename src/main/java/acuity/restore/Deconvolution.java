package acuity.restore;

import acuity.psf.Psf;

/**
 * The ways to undo a known blur.
 *
 * <pre>{@code
 * Img<FloatType> sharp = Deconvolution.haze(Psf.gaussian(1.2)).noiseLimitDb(6).apply(image);
 * }</pre>
 */
public final class Deconvolution {
  private Deconvolution() {}

  /** Haze deconvolution with {@link Clip#AUTO}. With no limit set, it stops at the noise level. */
  public static Haze haze(Psf psf) {
    return new Haze(psf, IterationLimits.NONE, Clip.AUTO);
  }

  /** The Wiener filter. With neither a ratio nor a noise limit set, it suits the image's noise. */
  public static Wiener wiener(Psf psf) {
    return new Wiener(psf, Double.NaN, Double.POSITIVE_INFINITY);
  }

  /** Richardson–Lucy deconvolution. With no limit set, it stops at the noise level. */
  public static Lucy lucy(Psf psf) {
    return new Lucy(psf, IterationLimits.NONE);
  }
}
