package acuity.measure;

import java.util.function.DoubleUnaryOperator;

/**
 * One term of the ESF, with its Fourier transform.
 *
 * @param prior the standard deviation of its coefficient, relative to its effect's amplitude
 * @param edge its share of the ESF, against distance
 * @param transfer its share of the transfer function, against radians per pixel: of the real part
 *     if its effect is symmetric, and else of the imaginary part
 * @param tail the half width of the Lorentzian that has the same far tails; 0 if there are none
 */
record Term(
    Effect effect,
    double prior,
    DoubleUnaryOperator edge,
    DoubleUnaryOperator transfer,
    double tail) {
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  /** A unit step under a Gaussian blur. */
  static Term step(double sigma) {
    return new Term(
        Effect.ALWAYS,
        Terms.FREE,
        x -> Normal.cumulative(x / sigma),
        w -> Normal.bell(w * sigma),
        0);
  }

  /** A unit step under a Lorentzian blur. */
  static Term lorentzianStep(double halfWidth) {
    return new Term(
        Effect.ALWAYS,
        Terms.FREE,
        x -> 0.5 + Math.atan(x / halfWidth) / Math.PI,
        w -> Math.exp(-w * halfWidth),
        halfWidth);
  }

  /** Moves light from one blur to another. */
  static Term exchange(Effect effect, double prior, Term from, Term to) {
    return new Term(
        effect,
        prior,
        x -> to.edge.applyAsDouble(x) - from.edge.applyAsDouble(x),
        w -> to.transfer.applyAsDouble(w) - from.transfer.applyAsDouble(w),
        to.tail - from.tail);
  }

  /** A Gaussian bump in the ESF at an offset, and an equal dip on the other side. */
  static Term ripple(Effect effect, double prior, double offset, double sigma) {
    return new Term(
        effect,
        prior,
        x -> Normal.bell((x - offset) / sigma) - Normal.bell((x + offset) / sigma),
        w -> envelope(w * sigma) * Math.sin(w * offset),
        0);
  }

  /** A Gaussian bump in the ESF at an offset on both sides. */
  static Term skew(Effect effect, double prior, double offset, double sigma) {
    return new Term(
        effect,
        prior,
        x -> Normal.bell((x - offset) / sigma) + Normal.bell((x + offset) / sigma),
        w -> envelope(w * sigma) * Math.cos(w * offset),
        0);
  }

  private static double envelope(double z) {
    return 2 * ROOT_TWO_PI * z * Normal.bell(z);
  }
}
