package acuity.filter;

import acuity.image.Internal;
import acuity.image.render.Cancellation;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** A periodic grid of complex numbers, as {@code [row][column]}, whose sides are powers of two. */
@Internal
public final class FourierGrid {
  public static final int MAX_SIDE = 1024;

  public final double[][] real;
  public final double[][] imaginary;

  public FourierGrid(int width, int height) {
    real = new double[height][width];
    imaginary = new double[height][width];
  }

  /** A stencil's transfer function. */
  public static FourierGrid of(Stencil stencil, int width, int height) {
    FourierGrid grid = new FourierGrid(width, height);
    stencil.forEach(
        (dx, dy, w) -> grid.real[Math.floorMod(dy, height)][Math.floorMod(dx, width)] += w);
    grid.transform(TransformType.FORWARD);
    return grid;
  }

  /** A stencil's transfer function on a square grid that resolves it, for sums over frequency. */
  public static FourierGrid of(Stencil stencil) {
    int side = Math.min(MAX_SIDE / 2, side(Math.max(128, 8 * stencil.radius())));
    return of(stencil, side, side);
  }

  /** A real transfer function of two frequencies in cycles per pixel, on a square grid. */
  public static FourierGrid of(DoubleBinaryOperator transfer, int side) {
    FourierGrid grid = new FourierGrid(side, side);
    for (int y = 0; y < side; y++) {
      Cancellation.check();
      for (int x = 0; x < side; x++) {
        grid.real[y][x] = transfer.applyAsDouble(frequency(x, side), frequency(y, side));
      }
    }
    return grid;
  }

  /** The frequency at an index of an axis of so many points, from −½ to ½ cycle per pixel. */
  public static double frequency(int index, int side) {
    return (double) (2 * index < side ? index : index - side) / side;
  }

  /** Transforms this transfer function back, in place, and views the weights of its convolution. */
  public Stencil toStencil() {
    transform(TransformType.INVERSE);
    return new Stencil(
        width() / 2 - 1,
        height() / 2 - 1,
        (dx, dy) -> real[Math.floorMod(dy, height())][Math.floorMod(dx, width())]);
  }

  /** The least side of at least this length, up to {@link #MAX_SIDE}. */
  public static int side(int least) {
    return Math.min(MAX_SIDE, Integer.highestOneBit(2 * least - 1));
  }

  public int width() {
    return real[0].length;
  }

  public int height() {
    return real.length;
  }

  /** The squared magnitude. */
  public double power(int x, int y) {
    return real[y][x] * real[y][x] + imaginary[y][x] * imaginary[y][x];
  }

  /** The highest value of a function of the real and the imaginary part. */
  public double max(DoubleBinaryOperator function) {
    double max = Double.NEGATIVE_INFINITY;
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        max = Math.max(max, function.applyAsDouble(real[y][x], imaginary[y][x]));
      }
    }
    return max;
  }

  /** The mean of a function of the column and the row. */
  public double mean(Stencil.Weights function) {
    double sum = 0;
    for (int y = 0; y < height(); y++) {
      Cancellation.check();
      for (int x = 0; x < width(); x++) {
        sum += function.at(x, y);
      }
    }
    return sum / width() / height();
  }

  void multiply(FourierGrid other) {
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        double re = real[y][x];
        real[y][x] = re * other.real[y][x] - imaginary[y][x] * other.imaginary[y][x];
        imaginary[y][x] = re * other.imaginary[y][x] + imaginary[y][x] * other.real[y][x];
      }
    }
  }

  public void transform(TransformType type) {
    for (int y = 0; y < height(); y++) {
      transform(new double[][] {real[y], imaginary[y]}, type);
    }
    double[][] column = new double[2][height()];
    for (int x = 0; x < width(); x++) {
      for (int y = 0; y < height(); y++) {
        column[0][y] = real[y][x];
        column[1][y] = imaginary[y][x];
      }
      transform(column, type);
      for (int y = 0; y < height(); y++) {
        real[y][x] = column[0][y];
        imaginary[y][x] = column[1][y];
      }
    }
  }

  private static void transform(double[][] line, TransformType type) {
    Cancellation.check();
    FastFourierTransformer.transformInPlace(line, DftNormalization.STANDARD, type);
  }
}
