package acuity.restore;

import acuity.image.Progress;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.Arrays;

/**
 * What the haze iteration does without clipping. After k steps of size s, a frequency that the blur
 * passes by H has the gain G = 1/H + (1 − 1/H)(1 − sH)^k, and white noise the mean of G².
 */
final class HazeGain {
  /** The iteration diverges where sH passes 2, and swings for long where it comes near. */
  private static final double MAX_LOOP_GAIN = 1.8;

  /** Keeps the rounding of a last step from passing the noise limit. */
  private static final double JUST_UNDER = 1 - 1e-9;

  private static final int TABLE_STEPS = 2048;

  private final Blur blur;
  private final double[] spectrum;
  private final double stepSize;

  HazeGain(Blur blur) {
    this.blur = blur;
    spectrum = blur.spectrum();
    stepSize = Math.min(1, MAX_LOOP_GAIN / Arrays.stream(spectrum).max().orElseThrow());
  }

  /** The size of a whole step: 1, unless the blur's transfer function rises far above 1. */
  double stepSize() {
    return stepSize;
  }

  /** How many iterations, up to {@code most}, keep within a noise gain. The last may be a part. */
  double iterationsWithin(double limitDb, int most, Progress progress) {
    double limit = Math.pow(10, limitDb / 10) * spectrum.length;
    if (Double.isInfinite(limit)) {
      return most;
    }
    double[] gain = new double[spectrum.length];
    Arrays.fill(gain, 1);
    for (int done = 0; done < most; done++) {
      progress.checkCancelled();
      // After a part t of this step, the sum of G² exceeds the limit by a·t² + 2b·t + c.
      double a = 0;
      double b = 0;
      double c = -limit;
      for (int i = 0; i < gain.length; i++) {
        double change = stepSize * (1 - spectrum[i] * gain[i]);
        a += change * change;
        b += change * gain[i];
        c += gain[i] * gain[i];
        gain[i] += change;
      }
      if (a + 2 * b + c > 1e-12 * limit) {
        return done + JUST_UNDER * (Math.sqrt(b * b - a * Math.min(0, c)) - b) / a;
      }
    }
    return most;
  }

  double noiseDb(double iterations) {
    double sum = 0;
    for (double transfer : spectrum) {
      double gain = gain(transfer, iterations);
      sum += gain * gain;
    }
    return 10 * Math.log10(sum / spectrum.length);
  }

  /** The blur that is left in an image that had {@code before}. */
  Psf after(Psf before, double iterations) {
    return Psf.of(after(before.x(), blur.x(), iterations), after(before.y(), blur.y(), iterations));
  }

  private Lsf after(Lsf before, SampledLsf taps, double iterations) {
    double limit = Math.max(Lsf.NYQUIST, before.cutoff());
    return Lsf.tabulated(
        u -> before.transfer(u) * gain(taps.transfer(u), iterations), limit / TABLE_STEPS, limit);
  }

  private double gain(double transfer, double iterations) {
    double gain = 1;
    for (int done = 0; done < iterations; done++) {
      gain += Math.min(1, iterations - done) * stepSize * (1 - transfer * gain);
    }
    return gain;
  }
}
