package acuity.filter;

/** A convolution on the input grid and then an interpolation, as one kernel. */
record TappedKernel(Taps convolution, Kernel interpolator) implements Kernel {
  @Override
  public double radius() {
    return convolution.reach() + interpolator.radius();
  }

  @Override
  public double value(double t) {
    int from = Math.max(convolution.first(), (int) Math.ceil(-t - interpolator.radius()));
    int to = Math.min(convolution.last(), (int) Math.floor(-t + interpolator.radius()));
    double sum = 0;
    for (int k = from; k <= to; k++) {
      sum += convolution.weight(k) * interpolator.value(t + k);
    }
    return sum;
  }
}
