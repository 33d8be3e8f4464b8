package acuity.filter;

import acuity.image.UsageException;
import java.util.function.DoubleUnaryOperator;

/**
 * A continuous 1-D kernel. An input pixel at k adds {@code value(x − k)} of itself to an output at
 * x, and the weights of each output are scaled to sum to 1. Lengths are in input pixels.
 *
 * <p>Any thread may call a kernel.
 */
public interface Kernel {
  /** The distance beyond which the kernel is zero. */
  double radius();

  double value(double t);

  /**
   * The weights of an output that lies {@code phase} to the right of its nearest input pixel, from
   * −½ up to but not including ½. A kernel that is designed phase by phase overrides this, and
   * keeps within its radius.
   */
  default Taps taps(double phase) {
    int first = (int) Math.ceil(phase - radius());
    double[] weights = new double[(int) Math.floor(phase + radius()) - first + 1];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = value(phase - (first + i));
    }
    return Taps.of(first, weights);
  }

  /**
   * The kernel to use at a scale below 1, which must also remove what the coarser grid cannot hold.
   * An interpolator is widened. Any other kernel acts at its own width, and a widened Lanczos-3
   * follows it.
   */
  default Kernel reducing(double scale) {
    return new TappedKernel(taps(0), lanczos(3).reducing(scale));
  }

  /** The kernel that has this value up to its radius, and is zero beyond. */
  static Kernel of(double radius, DoubleUnaryOperator value) {
    return new FormulaKernel(radius, value, false);
  }

  /** An odd number of taps, centred, with Lagrange's cubic between them. */
  static Kernel discrete(double... taps) {
    if (taps.length % 2 == 0) {
      throw UsageException.of(
          "A kernel of %d taps has no centre. Give an odd number of them.", taps.length);
    }
    double[] reversed = new double[taps.length];
    for (int i = 0; i < taps.length; i++) {
      reversed[i] = taps[taps.length - 1 - i];
    }
    return new TappedKernel(Taps.of(-(taps.length / 2), reversed), lagrange());
  }

  /** Copies the nearest pixel at every scale, so it makes no new values, and aliases. */
  static Kernel nearest() {
    return Interpolators.NEAREST;
  }

  static Kernel bilinear() {
    return Interpolators.even(1, t -> 1 - t);
  }

  /** Keys's cubic convolution. With α = −0.5 it reproduces parabolas. */
  static Kernel cubic(double alpha) {
    return Interpolators.even(2, t -> Interpolators.keys(t, alpha));
  }

  /** The cubic through the four nearest pixels. */
  static Kernel lagrange() {
    return Interpolators.even(2, Interpolators::lagrange);
  }

  /** A sinc in a window that is the main lobe of a wider sinc. */
  static Kernel lanczos(int lobes) {
    return Interpolators.even(lobes, t -> Interpolators.sinc(t) * Interpolators.sinc(t / lobes));
  }
}
