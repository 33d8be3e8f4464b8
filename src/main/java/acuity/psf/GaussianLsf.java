package acuity.psf;

import acuity.image.UsageException;
import org.apache.commons.math3.special.Erf;

/** A Gaussian blur, whose transfer function is exp(−2π²σ²u²). */
public final class GaussianLsf extends Lsf {
  private static final double MIN_SIGMA = 0.01;
  private static final double MAX_SIGMA = 100;

  private final double sigma;

  GaussianLsf(double sigma) {
    if (!(sigma >= MIN_SIGMA && sigma <= MAX_SIGMA)) {
      throw UsageException.of(
          "A blur with a sigma of %.4g pixels is out of range. Give one from %s to %.0f pixels.",
          sigma, MIN_SIGMA, MAX_SIGMA);
    }
    this.sigma = sigma;
  }

  static GaussianLsf withMtfAtNyquist(double mtf) {
    if (!(mtf > 0 && mtf < 1)) {
      throw UsageException.of(
          "No Gaussian has an MTF of %s at Nyquist. Give a value between 0 and 1.", mtf);
    }
    return new GaussianLsf(Math.sqrt(-2 * Math.log(mtf)) / Math.PI);
  }

  @Override
  public double transfer(double frequency) {
    double phase = Math.PI * sigma * frequency;
    return Math.exp(-2 * phase * phase);
  }

  /** The transfer function is 3e-9 here. */
  @Override
  public double cutoff() {
    return 1 / sigma;
  }

  @Override
  public double spread(double distance) {
    double z = distance / sigma;
    return Math.exp(-z * z / 2) / (sigma * Math.sqrt(2 * Math.PI));
  }

  @Override
  public double edge(double distance) {
    return (1 + Erf.erf(distance / (sigma * Math.sqrt(2)))) / 2;
  }

  @Override
  public double mtf50() {
    return mtf50OfGaussian(sigma);
  }

  @Override
  public double sigma() {
    return sigma;
  }
}
