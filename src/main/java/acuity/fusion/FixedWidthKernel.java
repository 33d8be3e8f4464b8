package acuity.fusion;

import acuity.filter.Kernel;
import java.util.function.DoubleUnaryOperator;

/** A kernel that is its own low-pass, and so stays as it is in a reduction. */
record FixedWidthKernel(double radius, DoubleUnaryOperator formula) implements Kernel {
  @Override
  public double value(double t) {
    return Math.abs(t) <= radius ? formula.applyAsDouble(t) : 0;
  }

  @Override
  public Kernel reducing(double scale) {
    return this;
  }
}
