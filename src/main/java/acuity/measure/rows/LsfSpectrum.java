package acuity.measure.rows;

import acuity.measure.Curve;
import acuity.measure.SystemResponse;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The Fourier transform of an evenly sampled LSF, scaled to 1 at frequency 0. */
final class LsfSpectrum {
  /** The LSF comes back this many times finer than it was sampled. */
  private static final int FINER = 4;

  private final double start;
  private final double step;
  private final int size;

  /** The real and the imaginary parts. */
  private final double[][] parts;

  /** Transforms the samples, padded with zeros, and multiplies by a gain at each frequency. */
  LsfSpectrum(Curve lsf, DoubleUnaryOperator gain) {
    start = lsf.x(0);
    step = lsf.x(1) - start;
    double wanted = Math.max(2 * lsf.size(), 1 / (SystemResponse.FREQUENCY_STEP * step));
    size = 2 * Integer.highestOneBit((int) wanted);
    parts = new double[2][size];
    System.arraycopy(lsf.y(), 0, parts[0], 0, lsf.size());
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    double area = parts[0][0];
    for (int k = 0; k < size / 2; k++) {
      double factor = gain.applyAsDouble(k / (size * step)) / area;
      parts[0][k] *= factor;
      parts[1][k] *= factor;
    }
  }

  Curve mtf() {
    double[] magnitude = new double[size / 2];
    for (int k = 0; k < magnitude.length; k++) {
      magnitude[k] = Math.sqrt(parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]);
    }
    double[] frequencies = Curve.range(0, (size / 2 - 1) / (size * step), size / 2 - 1);
    return Curve.of(SystemResponse.frequencies(), new Curve(frequencies, magnitude)::at);
  }

  /** The LSF, without the noise above a frequency; the cut starts at two thirds of it. */
  Curve lsf(double cutoff) {
    double[][] fine = new double[2][FINER * size];
    for (int k = 0; k < size / 2; k++) {
      double pass = Math.max(0, Math.min(1, 3 - 3 * k / (size * step * cutoff)));
      double factor = (k == 0 ? 1 : 2) * pass * FINER / step;
      fine[0][k] = factor * parts[0][k];
      fine[1][k] = factor * parts[1][k];
    }
    FastFourierTransformer.transformInPlace(fine, DftNormalization.STANDARD, TransformType.INVERSE);
    int last = FINER * size - 1;
    return new Curve(Curve.range(start, start + last * step / FINER, last), fine[0]);
  }

  /** The running integral of a curve, by trapezoids. */
  static Curve integral(Curve curve) {
    double[] sums = new double[curve.size()];
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i - 1] + (curve.x(i) - curve.x(i - 1)) * (curve.y(i) + curve.y(i - 1)) / 2;
    }
    return new Curve(curve.x(), sums);
  }
}
