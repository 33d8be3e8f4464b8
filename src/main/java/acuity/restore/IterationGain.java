package acuity.restore;

import acuity.design.ExpectedError;
import acuity.filter.FourierGrid;
import acuity.image.render.Cancellation;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * What an iteration does to faint detail, where it is linear. Each step of size s changes the gain
 * G of a frequency that the blur passes by H by s(1 − HG), times H* if it reblurs. White noise
 * gains the mean of |G|².
 *
 * @param start G before the first step
 * @param stepSize that of a whole step: 1, unless H rises far above 1
 */
record IterationGain(FourierGrid transfer, double start, boolean reblurs, double stepSize) {
  /** The iteration diverges where its loop gain passes 2, and swings for long where it is near. */
  private static final double MAX_LOOP_GAIN = 1.8;

  /** An error that grows by this factor in each step is under three times as large after 500. */
  private static final double MAX_GROWTH = 1.002;

  /** Keeps the rounding of a last step from passing the noise limit. */
  private static final double JUST_UNDER = 1 - 1e-9;

  /** An error within this factor of the least is as good, and costs less noise and time. */
  private static final double NEARLY_LEAST = 1.01;

  /** The parts of an iteration at which it may stop. */
  private static final int PARTS = 4;

  /** Some iterations, of which the last may be a part, and their gain in white-noise variance. */
  record Cost(double iterations, double noiseDb) {}

  /** Van Cittert's iteration where that is stable, and Landweber's otherwise. */
  static IterationGain ofHaze(GridBlur blur) {
    FourierGrid transfer = FourierGrid.of(blur.stencil());
    double power = transfer.max((re, im) -> re * re + im * im);
    double size = Math.min(1, MAX_LOOP_GAIN / Math.sqrt(power));
    return transfer.max((re, im) -> Math.hypot(1 - size * re, size * im)) <= MAX_GROWTH
        ? new IterationGain(transfer, 1, false, size)
        : new IterationGain(transfer, 1, true, Math.min(1, MAX_LOOP_GAIN / power));
  }

  static IterationGain ofLucy(GridBlur blur) {
    return new IterationGain(FourierGrid.of(blur.stencil()), 0, true, 1);
  }

  /** As many iterations, up to {@code most}, as keep within a noise gain. */
  Cost within(double limitDb, double most) {
    double limit = Math.pow(10, limitDb / 10);
    int width = transfer.width();
    double share = 1.0 / width / transfer.height();
    double[][] gains = new double[width * transfer.height()][];
    Arrays.setAll(gains, i -> new double[] {start, 0});
    double variance = start * start;
    for (int done = 0; done < most; done++) {
      Cancellation.check();
      // After a part t of this step, the mean of |G|² has risen by a·t² + 2b·t.
      double a = 0;
      double b = 0;
      for (int y = 0; y < transfer.height(); y++) {
        for (int x = 0; x < width; x++) {
          double[] gain = gains[y * width + x];
          double re = gain[0];
          double im = gain[1];
          advance(gain, transfer.real[y][x], transfer.imaginary[y][x], 1);
          a += share * ((gain[0] - re) * (gain[0] - re) + (gain[1] - im) * (gain[1] - im));
          b += share * ((gain[0] - re) * re + (gain[1] - im) * im);
        }
      }
      double part = Math.min(1, most - done);
      double next = variance + part * (a * part + 2 * b);
      if (next > limit * (1 + 1e-12)) {
        part = JUST_UNDER * (Math.sqrt(b * b + a * Math.max(0, limit - variance)) - b) / a;
        return new Cost(done + part, 10 * Math.log10(variance + part * (a * part + 2 * b)));
      }
      variance = next;
    }
    return new Cost(most, 10 * Math.log10(variance));
  }

  /**
   * The fewest iterations, up to {@code most}, that come near the least expected error. That is 0
   * if none improves on the image.
   */
  double suiting(ExpectedError expected, int most) {
    double[] errors = new double[most * PARTS + 1];
    for (int y = 0; y < transfer.height(); y++) {
      Cancellation.check();
      for (int x = 0; x < transfer.width(); x++) {
        addErrors(expected, x, y, errors);
      }
    }
    if (start == 0) {
      // From a flat field, the first iteration can only be run whole.
      Arrays.fill(errors, 1, PARTS, Double.POSITIVE_INFINITY);
    }
    double enough = NEARLY_LEAST * Arrays.stream(errors).min().orElseThrow();
    int parts = 0;
    while (errors[parts] > enough) {
      parts++;
    }
    return (double) parts / PARTS;
  }

  private void addErrors(ExpectedError expected, int x, int y, double[] errors) {
    errors[0] += expected.at(x, y, 1, 0);
    double[] gain = {start, 0};
    for (int done = 0; done < errors.length - 1; done += PARTS) {
      double re = gain[0];
      double im = gain[1];
      advance(gain, transfer.real[y][x], transfer.imaginary[y][x], 1);
      for (int part = 1; part <= PARTS; part++) {
        double t = (double) part / PARTS;
        errors[done + part] += expected.at(x, y, re + t * (gain[0] - re), im + t * (gain[1] - im));
      }
    }
  }

  /** For no iterations at all, which leave the image as it is. */
  IterationGain idle() {
    return new IterationGain(transfer, 1, reblurs, stepSize);
  }

  /** G for one H. */
  Complex at(Complex passed, double iterations) {
    double[] gain = {start, 0};
    for (int done = 0; done < iterations; done++) {
      advance(gain, passed.getReal(), passed.getImaginary(), Math.min(1, iterations - done));
    }
    return new Complex(gain[0], gain[1]);
  }

  private void advance(double[] gain, double re, double im, double part) {
    double missingRe = 1 - re * gain[0] + im * gain[1];
    double missingIm = -re * gain[1] - im * gain[0];
    gain[0] += part * stepSize * (reblurs ? re * missingRe + im * missingIm : missingRe);
    gain[1] += part * stepSize * (reblurs ? re * missingIm - im * missingRe : missingIm);
  }
}
