package acuity.restore;

import acuity.image.Tiles;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** A periodic grid of complex numbers, as {@code [row][column]}, whose sides are powers of two. */
final class Fourier {
  static final int MAX_SIDE = 1024;

  final double[][] real;
  final double[][] imaginary;

  Fourier(int width, int height) {
    real = new double[height][width];
    imaginary = new double[height][width];
  }

  /** A stencil's transfer function. */
  static Fourier of(Stencil stencil, int width, int height) {
    Fourier grid = new Fourier(width, height);
    stencil.forEach(
        (dx, dy, w) -> grid.real[Math.floorMod(dy, height)][Math.floorMod(dx, width)] += w);
    grid.transform(TransformType.FORWARD);
    return grid;
  }

  /** A stencil's transfer function on a square grid that resolves it, for sums over frequency. */
  static Fourier of(Stencil stencil) {
    int side = Math.min(MAX_SIDE / 2, side(Math.max(128, 8 * stencil.radius())));
    return of(stencil, side, side);
  }

  /** The least side of at least this length, up to {@link #MAX_SIDE}. */
  static int side(int least) {
    return Math.min(MAX_SIDE, Integer.highestOneBit(2 * least - 1));
  }

  int width() {
    return real[0].length;
  }

  int height() {
    return real.length;
  }

  /** The squared magnitude. */
  double power(int x, int y) {
    return real[y][x] * real[y][x] + imaginary[y][x] * imaginary[y][x];
  }

  /** The highest value of a function of the real and the imaginary part. */
  double max(DoubleBinaryOperator function) {
    double max = Double.NEGATIVE_INFINITY;
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        max = Math.max(max, function.applyAsDouble(real[y][x], imaginary[y][x]));
      }
    }
    return max;
  }

  /** The mean of a function of the column and the row. */
  double mean(Stencil.Weights function) {
    double sum = 0;
    for (int y = 0; y < height(); y++) {
      Tiles.checkCancelled();
      for (int x = 0; x < width(); x++) {
        sum += function.at(x, y);
      }
    }
    return sum / width() / height();
  }

  void multiply(Fourier other) {
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        double re = real[y][x];
        real[y][x] = re * other.real[y][x] - imaginary[y][x] * other.imaginary[y][x];
        imaginary[y][x] = re * other.imaginary[y][x] + imaginary[y][x] * other.real[y][x];
      }
    }
  }

  void transform(TransformType type) {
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
    Tiles.checkCancelled();
    FastFourierTransformer.transformInPlace(line, DftNormalization.STANDARD, type);
  }
}
