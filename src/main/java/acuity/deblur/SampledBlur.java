package acuity.deblur;

import acuity.filter.FourierGrid;
import acuity.image.render.Cancellation;
import acuity.psf.Psf;
import acuity.psf.PsfShape;
import acuity.restore.PointStencil;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * The transfer function that Deblur undoes, at the frequencies of a tile. Arrays are [row][column],
 * with the columns from frequency 0 to Nyquist.
 *
 * <p>A pixel grid folds the frequencies beyond Nyquist onto those below. The least error then comes
 * from undoing Σ S H² / (S H), summed over a frequency and its aliases, in place of H.
 */
final class SampledBlur {
  /**
   * A frequency has three near aliases, so only at a zero of H could they make it count for more.
   */
  private static final double MOST_ALIASING = 4;

  /** A transfer function that falls under this has zeros. */
  private static final double REVERSED = -0.02;

  /** Within about this distance of 0, a transfer function that changes sign is left as it is. */
  private static final double NEAR_ZERO = 0.03;

  final double[][] real;
  final double[][] imaginary;

  /** Σ S H² over each frequency and its aliases: the power of a blurred scene of strength 1. */
  final double[][] blurredScene;

  final boolean hasZeros;

  SampledBlur(DeblurSettings settings, int width, int height) {
    real = new double[height][width / 2 + 1];
    imaginary = new double[height][width / 2 + 1];
    blurredScene = new double[height][width / 2 + 1];
    double exponent = settings.exponent();
    if (settings.psf().shape() instanceof PsfShape.PointImage point) {
      FourierGrid grid = FourierGrid.of(PointStencil.of(point, new ArrayList<>()), width, height);
      Arrays.setAll(real, row -> Arrays.copyOf(grid.real[row], width / 2 + 1));
      Arrays.setAll(imaginary, row -> Arrays.copyOf(grid.imaginary[row], width / 2 + 1));
    } else {
      sample(settings.psf(), exponent, width, height);
    }
    hasZeros = Arrays.stream(real).flatMapToDouble(Arrays::stream).anyMatch(h -> h < REVERSED);
    double caution = settings.caution();
    for (int row = 0; row < height; row++) {
      Cancellation.check();
      for (int column = 0; column <= width / 2; column++) {
        temper(
            row,
            column,
            scenePower((double) column / width, FourierGrid.frequency(row, height)),
            exponent,
            caution);
      }
    }
  }

  /** The power of a natural scene of strength 1: (f² + 0.02²)^−1.25, with f in cycles per pixel. */
  static double scenePower(double u, double v) {
    double square = u * u + v * v + 0.02 * 0.02;
    return 1 / (square * Math.sqrt(Math.sqrt(square)));
  }

  /** Takes H from a formula, with the power of the aliases. */
  private void sample(Psf psf, double exponent, int width, int height) {
    for (int row = 0; row < height; row++) {
      Cancellation.check();
      double v = FourierGrid.frequency(row, height);
      double foldedV = v - Math.copySign(1, v);
      for (int column = 0; column <= width / 2; column++) {
        double u = (double) column / width;
        real[row][column] = psf.transfer(u, v);
        blurredScene[row][column] =
            passed(psf, u - 1, v, exponent)
                + passed(psf, u, foldedV, exponent)
                + passed(psf, u - 1, foldedV, exponent);
      }
    }
  }

  private static double passed(Psf psf, double u, double v, double exponent) {
    double h = raised(Math.abs(psf.transfer(u, v)), exponent);
    return scenePower(u, v) * h * h;
  }

  /**
   * Allows for the aliases, and for an error in the blur by √((H² + δ²)/(1 + δ²)), which limits the
   * gain to about 1/δ. The phase stays.
   */
  private void temper(int row, int column, double scene, double exponent, double caution) {
    double magnitude =
        Math.sqrt(
            real[row][column] * real[row][column]
                + imaginary[row][column] * imaginary[row][column]);
    double h = raised(magnitude, exponent);
    double own = scene * h * h;
    blurredScene[row][column] += own;
    double undone = own > 0 ? h * Math.min(MOST_ALIASING, blurredScene[row][column] / own) : 0;
    undone = Math.sqrt((undone * undone + caution * caution) / (1 + caution * caution));
    if (!hasZeros && caution > 0) {
      real[row][column] = undone;
      imaginary[row][column] = 0;
    } else if (magnitude > 0) {
      double nearZero = caution > 0 ? NEAR_ZERO * NEAR_ZERO : 0;
      double factor = undone * Math.sqrt((1 + nearZero) / (magnitude * magnitude + nearZero));
      real[row][column] *= factor;
      imaginary[row][column] *= factor;
    }
  }

  private static double raised(double magnitude, double exponent) {
    return exponent == 1 || magnitude < 1e-9 ? magnitude : Math.pow(magnitude, exponent);
  }
}
