package acuity.survey;

import acuity.measure.Estimate;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.PsfShape;
import acuity.survey.spectrum.SpectralBlur;

/**
 * Weighs the blur of the edges against that of the spectrum. In each direction, each gives a
 * Student-t density of ln σ, and the result is the mean of their product. Its long tails let one be
 * far wrong, and make the error grow where the two disagree.
 */
final class BlurBlend {
  /** The scale of a density over its standard error: about √½ at these degrees of freedom. */
  private static final double SCALE = 0.75;

  private static final double DEGREES_OF_FREEDOM = 4;

  /** The product is summed over so many steps of ln σ to each side of the spectrum's. */
  private static final int GRID_REACH = 150;

  private static final double GRID_STEP = 0.01;

  /** So many edges give the shape of the MTF. */
  private static final int SHAPE_SITES = 12;

  private static final double MAX_CORRELATION = 0.9;

  private final EdgeBlur edges;
  private final SpectralBlur spectrum;

  BlurBlend(EdgeBlur edges, SpectralBlur spectrum) {
    this.edges = edges;
    this.spectrum = spectrum;
  }

  /** The σ in a direction, in degrees from x towards y. */
  Estimate sigma(double angle) {
    Estimate ofEdges = edges.sigma(angle);
    double ofSpectrum = spectrum.sigma(angle);
    double offset = Math.log(ofEdges.value() / ofSpectrum);
    double edgeScale = SCALE * PooledBlur.relative(ofEdges);
    double spectrumScale = SCALE * spectrum.relativeError();
    double total = 0;
    double first = 0;
    double second = 0;
    for (int i = -GRID_REACH; i <= GRID_REACH; i++) {
      double t = i * GRID_STEP;
      double density = student(t / spectrumScale) * student((t - offset) / edgeScale);
      total += density;
      first += density * t;
      second += density * t * t;
    }
    double mean = first / total;
    double sigma = ofSpectrum * Math.exp(mean);
    return new Estimate(sigma, sigma * Math.sqrt(second / total - mean * mean));
  }

  BlurCovariance covariance() {
    double xx = variance(0);
    double yy = variance(90);
    double most = MAX_CORRELATION * Math.sqrt(xx * yy);
    double xy = (variance(45) - variance(-45)) / 2;
    return new BlurCovariance(xx, Math.max(-most, Math.min(most, xy)), yy);
  }

  /** The edges' profile if they are enough, and else the spectrum's, on the blended ellipse. */
  Psf psf() {
    BlurCovariance ellipse = covariance();
    double angle = ellipse.majorAngle();
    double major = ellipse.sigma(angle);
    Psf shape = edges.sites().size() >= SHAPE_SITES ? edges.psf() : spectrum.psf();
    Lsf x = shape.x();
    Lsf y = shape.y();
    double stretchX = major / x.sigma();
    double stretchY = major / y.sigma();
    double mtf50 = Lsf.gaussian(major).mtf50();
    Lsf profile =
        Lsf.tabulated(
            f -> (x.transfer(f * stretchX) + y.transfer(f * stretchY)) / 2,
            mtf50 / 64,
            Math.max(1, 5 * mtf50));
    return Psf.of(
        new PsfShape.Ellipse(profile, Math.min(1, ellipse.sigma(angle + 90) / major), angle));
  }

  private double variance(double angle) {
    return Math.pow(sigma(angle).value(), 2);
  }

  private static double student(double z) {
    return Math.pow(1 + z * z / DEGREES_OF_FREEDOM, -(DEGREES_OF_FREEDOM + 1) / 2);
  }
}
