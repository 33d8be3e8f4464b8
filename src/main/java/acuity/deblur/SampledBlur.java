package acuity.deblur;

import acuity.filter.FourierGrid;
import acuity.filter.Stencil;
import acuity.image.render.Cancellation;
import acuity.psf.Lsf;
import acuity.psf.PsfShape;
import acuity.restore.PointStencil;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * The transfer function that Deblur undoes, at the frequencies of a tile. Arrays are [row][column],
 * with the columns from frequency 0 to Nyquist.
 *
 * <p>A pixel grid folds the frequencies beyond Nyquist onto those below. The least error then comes
 * from undoing Σ S H² / Σ S H T in place of H, with sums over a frequency and its aliases. S is the
 * scene's power, and T the response that is aimed at: 1 below Nyquist and 0 beyond, with a smooth
 * step between, since a hard one rings across flat areas.
 */
final class SampledBlur {
  /**
   * A frequency has three near aliases, so only at a zero of H could they make it count for more.
   */
  private static final double MOST_ALIASING = 4;

  /** The step of T begins so many cycles per pixel under Nyquist. */
  private static final double ROLL_OFF = 0.08;

  /** A transfer function that falls under this has zeros. */
  private static final double REVERSED = -0.02;

  /** The inverse of an estimated blur reaches so many pixels and so many σ. */
  private static final double LEAST_REACH = 2;

  private static final double REACH_IN_SIGMAS = 6;
  private static final double LEAST_GAIN = 0.1;

  final double[][] real;
  final double[][] imaginary;

  /** Σ S H²: the power of a blurred scene of strength 1. */
  final double[][] blurredScene;

  final boolean hasZeros;

  private final DeblurSettings settings;
  private final double exponent;

  SampledBlur(DeblurSettings settings, int width, int height) {
    this.settings = settings;
    exponent = settings.exponent();
    real = new double[height][width / 2 + 1];
    imaginary = new double[height][width / 2 + 1];
    blurredScene = new double[height][width / 2 + 1];
    FourierGrid image =
        settings.psf().shape() instanceof PsfShape.PointImage point
            ? FourierGrid.of(PointStencil.of(point, new ArrayList<>()), width, height)
            : null;
    for (int row = 0; row < height; row++) {
      Cancellation.check();
      double v = FourierGrid.frequency(row, height);
      for (int column = 0; column <= width / 2; column++) {
        double u = (double) column / width;
        if (image == null) {
          setFromFormula(row, column, u, v);
        } else {
          setFromImage(row, column, scenePower(u, v), image);
        }
      }
    }
    hasZeros = Arrays.stream(real).flatMapToDouble(Arrays::stream).anyMatch(h -> h < REVERSED);
    if (settings.caution() > 0 && hasZeros) {
      for (double[] line : real) {
        Arrays.setAll(line, column -> steepened(line[column]));
      }
    } else if (settings.caution() > 0) {
      FourierGrid gain = FourierGrid.of(cautiousInverse(width, height), width, height);
      for (int row = 0; row < height; row++) {
        for (int column = 0; column <= width / 2; column++) {
          real[row][column] = 1 / Math.max(LEAST_GAIN, gain.real[row][column]);
        }
      }
    }
  }

  /** The power of a natural scene of strength 1: (f² + 0.02²)^−1.25, with f in cycles per pixel. */
  static double scenePower(double u, double v) {
    double square = u * u + v * v + 0.02 * 0.02;
    return 1 / (square * Math.sqrt(Math.sqrt(square)));
  }

  private void setFromFormula(int row, int column, double u, double v) {
    // An overshoot that was only estimated may be the scene's own, and undoing it would soften.
    double highest = settings.error() > 0 ? 1 : Double.POSITIVE_INFINITY;
    double power = 0;
    double aimed = 0;
    double own = 0;
    for (int alias = 0; alias < 4; alias++) {
      double x = alias % 2 == 0 ? u : u - 1;
      double y = alias / 2 == 0 ? v : v - Math.copySign(1, v);
      double transfer = settings.psf().transfer(x, y);
      double h = Math.copySign(raised(Math.min(highest, Math.abs(transfer))), transfer);
      double scene = scenePower(x, y);
      double target = aim(x) * aim(y);
      power += scene * h * h;
      aimed += scene * h * target;
      own += h * target;
    }
    blurredScene[row][column] = power;
    double undone =
        aimed == 0 ? 0 : Math.min(Math.abs(power / aimed), MOST_ALIASING * Math.abs(own));
    real[row][column] = Math.copySign(undone, own);
  }

  /** An image of a point holds its aliases already. */
  private void setFromImage(int row, int column, double scene, FourierGrid image) {
    double magnitude = Math.sqrt(image.power(column, row));
    double h = raised(magnitude);
    blurredScene[row][column] = scene * h * h;
    real[row][column] = magnitude > 0 ? image.real[row][column] * h / magnitude : 0;
    imaginary[row][column] = magnitude > 0 ? image.imaginary[row][column] * h / magnitude : 0;
  }

  /** T along one axis. */
  private static double aim(double frequency) {
    return fallingStep((Math.abs(frequency) - Lsf.NYQUIST) / ROLL_OFF);
  }

  /** Falls smoothly from 1 at −1 to 0 at 1. */
  private static double fallingStep(double x) {
    return x <= -1 ? 1 : x >= 1 ? 0 : 0.5 - x * (3 - x * x) / 4;
  }

  /**
   * The inverse of a blur that has an error δ. It makes only the part H²/(H² + δ²) of the
   * correction 1/H − 1, so a frequency that the blur seems to have removed is left as it is, and
   * gains no grain. It is cut to a short reach, since the ripples of a measured MTF would ring
   * across flat areas.
   */
  private Stencil cautiousInverse(int width, int height) {
    double square = Math.pow(settings.caution(), 2);
    FourierGrid gain = new FourierGrid(width, height);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        double h =
            Math.abs(
                column <= width / 2
                    ? real[row][column]
                    : real[(height - row) % height][width - column]);
        gain.real[row][column] = (h + square) / (h * h + square);
      }
    }
    Stencil whole = gain.toStencil();
    double reach =
        Math.min(
            Math.min(whole.radiusX(), whole.radiusY()),
            LEAST_REACH + REACH_IN_SIGMAS * settings.widestSigma());
    Stencil cut =
        new Stencil(
            (int) reach,
            (int) reach,
            (dx, dy) -> whole.at(dx, dy) * fallingStep(4 * Math.hypot(dx, dy) / reach - 3));
    double lost = (1 - cut.sum(w -> w)) / cut.sum(w -> 1);
    return new Stencil(cut.radiusX(), cut.radiusY(), (dx, dy) -> cut.at(dx, dy) + lost);
  }

  /**
   * The zeros of a disc or a smear are sure, so δ only limits the gain between them to about 1/δ.
   */
  private double steepened(double h) {
    double square = Math.pow(settings.caution(), 2);
    return h * Math.sqrt((h * h + square) / (h * h + square / 9) * (1 + square / 9) / (1 + square));
  }

  private double raised(double magnitude) {
    return exponent == 1 || magnitude < 1e-9 ? magnitude : Math.pow(magnitude, exponent);
  }
}
