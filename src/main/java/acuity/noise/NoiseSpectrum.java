package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import java.util.Arrays;

/** The noise's power against the frequency, interpolated between those of the DCT coefficients. */
final class NoiseSpectrum {
  static final NoiseSpectrum WHITE = new NoiseSpectrum(new double[0]);

  /** For each coefficient, or none for white noise. */
  private final double[] powers;

  private NoiseSpectrum(double[] powers) {
    this.powers = powers;
  }

  /** Scales the powers at the coefficients' frequencies to a mean of 1 up to Nyquist. */
  static NoiseSpectrum of(double[] powers) {
    double mean = mean(powers);
    return new NoiseSpectrum(Arrays.stream(powers).map(power -> power / mean).toArray());
  }

  /** A pixel's variance, since the DCT is orthonormal. */
  static double mean(double[] powers) {
    return Arrays.stream(powers).sum() / AREA;
  }

  double at(double u, double v) {
    if (powers.length == 0) {
      return 1;
    }
    double x = position(u);
    double y = position(v);
    int i = Math.min((int) x, SIDE - 2);
    int j = Math.min((int) y, SIDE - 2);
    int k = j * SIDE + i;
    double upper = powers[k] + (x - i) * (powers[k + 1] - powers[k]);
    double lower = powers[k + SIDE] + (x - i) * (powers[k + SIDE + 1] - powers[k + SIDE]);
    return upper + (y - j) * (lower - upper);
  }

  /** Each coefficient stands for an eighth of the band up to Nyquist, and lies at its middle. */
  private static double position(double frequency) {
    double eighths = 2 * SIDE * Math.abs(frequency - Math.rint(frequency));
    return Math.max(0, Math.min(SIDE - 1, eighths - 0.5));
  }
}
