package acuity.filter;

import acuity.image.Internal;
import acuity.image.render.Cancellation;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** The weights of a 2-D convolution, by their offset from its centre. They sum to 1. */
@Internal
public record Stencil(int radiusX, int radiusY, Weights weights) {
  /** The widest that is convolved as a whole. */
  public static final int MAX_RADIUS = 255;

  @FunctionalInterface
  public interface Weights {
    double at(int dx, int dy);
  }

  @FunctionalInterface
  public interface Visitor {
    void visit(int dx, int dy, double weight);
  }

  public double at(int dx, int dy) {
    return weights.at(dx, dy);
  }

  public void forEach(Visitor visitor) {
    for (int dy = -radiusY; dy <= radiusY; dy++) {
      Cancellation.check();
      for (int dx = -radiusX; dx <= radiusX; dx++) {
        visitor.visit(dx, dy, at(dx, dy));
      }
    }
  }

  /** The sum of a function of each weight. */
  public double sum(DoubleUnaryOperator term) {
    double[] sum = {0};
    forEach((dx, dy, weight) -> sum[0] += term.applyAsDouble(weight));
    return sum[0];
  }

  /** Turned by 180°. */
  public Stencil turned() {
    return new Stencil(radiusX, radiusY, (dx, dy) -> at(-dx, -dy));
  }

  /** With a function of each weight, scaled to sum 1. */
  public Stencil normalised(DoubleUnaryOperator change) {
    double total = sum(change);
    return new Stencil(radiusX, radiusY, (dx, dy) -> change.applyAsDouble(at(dx, dy)) / total);
  }

  /** Whether mirroring along either axis leaves it as it is. */
  public boolean isSymmetric() {
    Weights asymmetry =
        (dx, dy) -> Math.abs(at(dx, dy) - at(-dx, dy)) + Math.abs(at(dx, dy) - at(dx, -dy));
    return new Stencil(radiusX, radiusY, asymmetry).sum(w -> w) < 1e-5;
  }

  /** Without the outer columns, and the outer rows, whose terms sum to under a part of all. */
  public Stencil trimmed(DoubleUnaryOperator term, double part) {
    double[] columns = new double[radiusX + 1];
    double[] rows = new double[radiusY + 1];
    forEach(
        (dx, dy, weight) -> {
          columns[Math.abs(dx)] += term.applyAsDouble(weight);
          rows[Math.abs(dy)] += term.applyAsDouble(weight);
        });
    return new Stencil(radius(columns, part), radius(rows, part), weights);
  }

  public Stencil within(int radius) {
    return new Stencil(Math.min(radius, radiusX), Math.min(radius, radiusY), weights);
  }

  public int radius() {
    return Math.max(radiusX, radiusY);
  }

  /** The transfer function along x, by cycles per pixel. */
  public DoubleFunction<Complex> alongX() {
    double[] sums = new double[2 * radiusX + 1];
    forEach((dx, dy, weight) -> sums[dx + radiusX] += weight);
    return frequency -> {
      Cancellation.check();
      double real = 0;
      double imaginary = 0;
      for (int dx = -radiusX; dx <= radiusX; dx++) {
        real += sums[dx + radiusX] * Math.cos(2 * Math.PI * frequency * dx);
        imaginary -= sums[dx + radiusX] * Math.sin(2 * Math.PI * frequency * dx);
      }
      return new Complex(real, imaginary);
    };
  }

  /** The blur that is left of {@code before} by a filter whose gain follows from this one's. */
  public Psf after(Psf before, UnaryOperator<Complex> gain) {
    Stencil transposed = new Stencil(radiusY, radiusX, (dx, dy) -> at(dy, dx));
    return Psf.of(after(before.x(), gain), transposed.after(before.y(), gain));
  }

  private Lsf after(Lsf before, UnaryOperator<Complex> gain) {
    DoubleFunction<Complex> transfer = alongX();
    double limit = Math.max(Lsf.NYQUIST, before.cutoff());
    return Lsf.tabulated(
        u -> before.transfer(u) * gain.apply(transfer.apply(u)).abs(), limit / 2048, limit);
  }

  private static int radius(double[] rings, double part) {
    double spare = part * Arrays.stream(rings).sum();
    int radius = rings.length - 1;
    while (radius > 0 && rings[radius] <= spare) {
      spare -= rings[radius--];
    }
    return radius;
  }
}
