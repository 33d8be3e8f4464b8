package acuity.measure;

import java.util.function.DoubleUnaryOperator;

/**
 * One term of the ESF, with its Fourier transform in closed form.
 *
 * @param prior the standard deviation of its coefficient, relative to its effect's amplitude
 * @param edge its share of the ESF, against distance
 * @param transfer its share of the transfer function, against radians per pixel
 * @param symmetric whether its LSF is even, so that {@code transfer} is real rather than imaginary
 */
record Term(
    Effect effect,
    double prior,
    DoubleUnaryOperator edge,
    DoubleUnaryOperator transfer,
    boolean symmetric) {
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  /** A unit step under a Gaussian blur. */
  static Term step(Effect effect, double prior, double sigma) {
    return new Term(
        effect, prior, x -> Normal.cumulative(x / sigma), w -> Normal.bell(w * sigma), true);
  }

  /** Moves light from a Gaussian of one width to a Gaussian of another. */
  static Term exchange(Effect effect, double prior, double from, double to) {
    return new Term(
        effect,
        prior,
        x -> Normal.cumulative(x / to) - Normal.cumulative(x / from),
        w -> Normal.bell(w * to) - Normal.bell(w * from),
        true);
  }

  /** Moves light from a Gaussian to a Lorentzian of the same half width. */
  static Term lorentzian(Effect effect, double prior, double sigma) {
    return new Term(
        effect,
        prior,
        x -> 0.5 + Math.atan(x / sigma) / Math.PI - Normal.cumulative(x / sigma),
        w -> Math.exp(-w * sigma) - Normal.bell(w * sigma),
        true);
  }

  /** A Gaussian bump in the ESF at an offset, and an equal dip on the other side. */
  static Term ripple(Effect effect, double prior, double offset, double sigma) {
    return new Term(
        effect,
        prior,
        x -> Normal.bell((x - offset) / sigma) - Normal.bell((x + offset) / sigma),
        w -> envelope(w * sigma) * Math.sin(w * offset),
        true);
  }

  /** A Gaussian bump in the ESF at an offset on both sides. */
  static Term skew(Effect effect, double prior, double offset, double sigma) {
    return new Term(
        effect,
        prior,
        x -> Normal.bell((x - offset) / sigma) + Normal.bell((x + offset) / sigma),
        w -> envelope(w * sigma) * Math.cos(w * offset),
        false);
  }

  private static double envelope(double z) {
    return 2 * ROOT_TWO_PI * z * Normal.bell(z);
  }
}
