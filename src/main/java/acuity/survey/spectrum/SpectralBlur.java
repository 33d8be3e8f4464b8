package acuity.survey.spectrum;

import acuity.psf.Psf;

/**
 * The blur that a power spectrum shows.
 *
 * @param majorAngle the direction in which it is widest, in degrees from x towards y
 * @param relativeError the standard error of σ in any direction, as a fraction of it
 */
public record SpectralBlur(BlurFamily family, Psf psf, double majorAngle, double relativeError) {}
