package acuity.design;

import acuity.filter.Kernel;

/**
 * Lagrange's cubic and then a filter p on a finer grid, as one kernel: Σ pᵢ · lagrange(t − i/M)
 * (McGillem and Chu, equation 65). Its weights have the same sum at every phase.
 */
final class FineKernel implements Kernel {
  private static final Kernel CUBIC = Kernel.lagrange();

  private final double[] half;
  private final double magnification;

  /** Takes p₀ to pₙ of a symmetric filter that has {@code magnification} points per pixel. */
  FineKernel(double[] half, double magnification) {
    this.half = half.clone();
    this.magnification = magnification;
  }

  /** The n of p₋ₙ to pₙ. */
  int last() {
    return half.length - 1;
  }

  double point(int i) {
    return half[Math.abs(i)];
  }

  double magnification() {
    return magnification;
  }

  @Override
  public double radius() {
    return last() / magnification + CUBIC.radius();
  }

  @Override
  public double value(double t) {
    int from = Math.max(-last(), (int) Math.ceil((t - CUBIC.radius()) * magnification));
    int to = Math.min(last(), (int) Math.floor((t + CUBIC.radius()) * magnification));
    double sum = 0;
    for (int i = from; i <= to; i++) {
      sum += point(i) * CUBIC.value(t - i / magnification);
    }
    return sum;
  }
}
