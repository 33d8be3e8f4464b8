package acuity.survey;

/**
 * A blur's ellipse in numbers that may take any value, for fitting: σ²(θ) = e^(2·size) (√(1 + p² +
 * q²) + p cos 2θ + q sin 2θ).
 *
 * @param size ln σ, averaged over the two axes of the ellipse
 * @param p the elongation along x; about ln(σx/σy) while it is small
 * @param q the same for the diagonal at 45°
 */
record EllipseParameters(double size, double p, double q) {
  /** The ellipse with these ln σ along a direction in degrees and across it. */
  static EllipseParameters of(double along, double across, double angle) {
    double elongation = Math.sinh(along - across);
    double twice = Math.toRadians(2 * angle);
    return new EllipseParameters(
        (along + across) / 2, elongation * Math.cos(twice), elongation * Math.sin(twice));
  }

  double logSigma(double angle) {
    double twice = Math.toRadians(2 * angle);
    return logSigma(Math.cos(twice), Math.sin(twice));
  }

  /** ln σ in the direction θ, given cos 2θ and sin 2θ. */
  double logSigma(double cos, double sin) {
    return size + Math.log(mean() + p * cos + q * sin) / 2;
  }

  /** The derivatives of {@link #logSigma(double, double)} by size, p and q. */
  double[] gradient(double cos, double sin) {
    double twice = 2 * (mean() + p * cos + q * sin);
    return new double[] {1, (p / mean() + cos) / twice, (q / mean() + sin) / twice};
  }

  /** With a step added to size and p, and to q if it has three entries. */
  EllipseParameters plus(double... step) {
    return new EllipseParameters(size + step[0], p + step[1], step.length > 2 ? q + step[2] : q);
  }

  BlurCovariance covariance() {
    double scale = Math.exp(2 * size);
    return new BlurCovariance(scale * (mean() + p), scale * q, scale * (mean() - p));
  }

  private double mean() {
    return Math.sqrt(1 + p * p + q * q);
  }
}
