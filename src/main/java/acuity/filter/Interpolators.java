package acuity.filter;

import java.util.function.DoubleUnaryOperator;

/** The formulas of the plain interpolators, each for a distance from 0 to its radius. */
final class Interpolators {
  static final Kernel NEAREST =
      new Kernel() {
        @Override
        public double radius() {
          return 0.5;
        }

        @Override
        public double value(double t) {
          return t >= -0.5 && t < 0.5 ? 1 : 0;
        }

        @Override
        public Kernel reducing(double scale) {
          return this;
        }
      };

  private Interpolators() {}

  static Kernel even(int radius, DoubleUnaryOperator formula) {
    return new FormulaKernel(radius, t -> formula.applyAsDouble(Math.abs(t)), true);
  }

  static double keys(double t, double alpha) {
    return t < 1
        ? ((alpha + 2) * t - (alpha + 3)) * t * t + 1
        : alpha * (t - 1) * (t - 2) * (t - 2);
  }

  static double lagrange(double t) {
    return (t - 1) * (t - 2) * (t < 1 ? (t + 1) / 2 : (3 - t) / 6);
  }

  static double sinc(double t) {
    return t == 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t);
  }
}
