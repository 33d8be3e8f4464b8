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

  /** Haze deconvolution, with 20 iterations, no tolerance, no noise limit and {@link Clip#AUTO}. */
  public static Haze haze(Psf psf) {
    return new Haze(psf, 20, 0, Clip.AUTO, Double.POSITIVE_INFINITY);
  }
}
