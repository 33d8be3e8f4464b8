package acuity.restore;

import acuity.image.UsageException;

/**
 * What ends an iteration.
 *
 * @param iterations 0 if not given
 * @param tolerance 0 if not given
 * @param noiseDb infinite if not given
 */
record IterationLimits(int iterations, double tolerance, double noiseDb) {
  static final int MAX_ITERATIONS = 500;
  static final IterationLimits NONE = new IterationLimits(0, 0, Double.POSITIVE_INFINITY);

  IterationLimits {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw UsageException.of(
          "A tolerance of %s is out of range. Give one from 0 to under 1, such as 0.001.",
          tolerance);
    }
    checkNoise(noiseDb);
  }

  static void checkNoise(double limitDb) {
    if (!(limitDb >= 0)) {
      throw UsageException.of(
          "A deconvolution cannot keep to a noise gain of %s dB. Give 0 or more.", limitDb);
    }
  }

  boolean areNone() {
    return iterations == 0 && tolerance == 0 && !limitsNoise();
  }

  boolean limitsNoise() {
    return Double.isFinite(noiseDb);
  }
}
