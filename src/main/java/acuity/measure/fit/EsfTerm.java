package acuity.measure.fit;

import java.util.function.DoubleUnaryOperator;

/**
 * One term of the ESF, with its Fourier transform.
 *
 * @param prior the standard deviation of its coefficient, relative to its kind's amplitude
 * @param edge its share of the ESF, against distance
 * @param transfer its share of the transfer function, against radians per pixel: of the real part
 *     if its kind is symmetric, and else of the imaginary part
 * @param tail the half width of the Lorentzian that has the same far tails; 0 if there are none
 */
public record EsfTerm(
    TermKind kind,
    double prior,
    DoubleUnaryOperator edge,
    DoubleUnaryOperator transfer,
    double tail) {
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  /** A unit step under a Gaussian blur. */
  static EsfTerm step(double sigma) {
    return new EsfTerm(
        TermKind.ALWAYS,
        EsfTerms.FREE,
        x -> StandardNormal.cumulative(x / sigma),
        w -> StandardNormal.bell(w * sigma),
        0);
  }

  /** A unit step under a Lorentzian blur. */
  static EsfTerm lorentzianStep(double halfWidth) {
    return new EsfTerm(
        TermKind.ALWAYS,
        EsfTerms.FREE,
        x -> 0.5 + Math.atan(x / halfWidth) / Math.PI,
        w -> Math.exp(-w * halfWidth),
        halfWidth);
  }

  /** Moves light from one blur to another. */
  static EsfTerm exchange(TermKind kind, double prior, EsfTerm from, EsfTerm to) {
    return new EsfTerm(
        kind,
        prior,
        x -> to.edge.applyAsDouble(x) - from.edge.applyAsDouble(x),
        w -> to.transfer.applyAsDouble(w) - from.transfer.applyAsDouble(w),
        to.tail - from.tail);
  }

  /** A Gaussian bump in the ESF at an offset, and an equal dip on the other side. */
  static EsfTerm ripple(TermKind kind, double prior, double offset, double sigma) {
    return new EsfTerm(
        kind,
        prior,
        x -> StandardNormal.bell((x - offset) / sigma) - StandardNormal.bell((x + offset) / sigma),
        w -> envelope(w * sigma) * Math.sin(w * offset),
        0);
  }

  /** A Gaussian bump in the ESF at an offset on both sides. */
  static EsfTerm skew(TermKind kind, double prior, double offset, double sigma) {
    return new EsfTerm(
        kind,
        prior,
        x -> StandardNormal.bell((x - offset) / sigma) + StandardNormal.bell((x + offset) / sigma),
        w -> envelope(w * sigma) * Math.cos(w * offset),
        0);
  }

  private static double envelope(double z) {
    return 2 * ROOT_TWO_PI * z * StandardNormal.bell(z);
  }
}
