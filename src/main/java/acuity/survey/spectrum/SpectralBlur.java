package acuity.survey.spectrum;

import acuity.measure.Estimate;
import acuity.psf.Psf;

/**
 * The blur that a power spectrum shows.
 *
 * @param psf the whole blur, with the halo
 * @param majorAngle the direction in which it is widest, in degrees from x towards y
 * @param relativeError the standard error of σ in any direction, as a fraction of it
 */
public record SpectralBlur(
    BlurFamily family, Halo halo, Psf psf, double majorAngle, double relativeError) {
  /** The relative errors that real scenes leave, with and without zeros. */
  private static final double ZEROS_ERROR = 0.05;

  private static final double BELL_ERROR = 0.09;

  /** What a scene's own softness and fine detail add in squares without zeros, in pixels. */
  private static final double SCENE_ERROR = 0.07;

  /** What is added in squares for a spectrum of one tile, which is less typical of scenes. */
  private static final double TILE_ERROR = 0.25;

  /** Likewise for each unit by which the spectrum is steeper than any scene's. */
  private static final double SLOPE_ERROR = 0.5;

  /**
   * @param tiles how many whole tiles the spectrum was worth
   */
  static SpectralBlur of(SpectrumFit.Solution fit, Halo halo, double tiles) {
    BlurFamily family = fit.family();
    Psf psf = family.psf(fit.blur(), halo);
    double sigma = Math.sqrt(psf.x().sigma() * psf.y().sigma());
    double error =
        family == BlurFamily.BELL ? Math.hypot(BELL_ERROR, SCENE_ERROR / sigma) : ZEROS_ERROR;
    return new SpectralBlur(
        family,
        halo,
        psf,
        family.majorAngle(fit.blur()),
        Math.hypot(
            Math.hypot(error, SLOPE_ERROR * fit.excessSlope()), TILE_ERROR / Math.sqrt(tiles)));
  }

  /** The σ of the Gaussian with the same MTF50 in a direction, in degrees from x towards y. */
  public double sigma(double angle) {
    return psf.along(angle).sigma();
  }

  /** The geometric mean of σ along the two axes. */
  public double meanSigma() {
    return Math.sqrt(sigma(majorAngle) * sigma(majorAngle + 90));
  }

  /** The σ in a direction, with its standard error. */
  public Estimate estimate(double angle) {
    double sigma = sigma(angle);
    return new Estimate(sigma, sigma * relativeError);
  }

  /** Whether the spectrum shows the zeros of a disc or a smear, which fix the blur's size. */
  public boolean hasZeros() {
    return family != BlurFamily.BELL;
  }
}
