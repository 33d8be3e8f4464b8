package acuity.simulate;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * A blurred unit step, E(x) = ½ + ∫ H(u) sin(2πux)/(πu) du, from a fine table.
 *
 * <p>A Fourier series gives the integral of the LSF repeated with period P. That matters when H
 * starts as 1 − k|u|, as in diffraction, because the LSF then has the tail c/x² with c = k/2π². The
 * repeats add c·(1/x − (π/P)·cot(πx/P)) to E, which is taken off.
 */
final class EdgeProfile {
  private static final int SAMPLES = 1 << 15;

  /** P in periods of MTF50. */
  private static final int SPAN = 64;

  private final double period;
  private final double tail;

  /** E − ½ from 0 to P/2. */
  private final double[] rise = new double[SAMPLES / 2 + 1];

  EdgeProfile(DoubleUnaryOperator transfer, double mtf50) {
    period = SPAN / mtf50;
    double nearZero = 1e-9 * mtf50;
    tail = (1 - transfer.applyAsDouble(nearZero)) / nearZero / (2 * Math.PI * Math.PI);
    double[][] series = new double[2][SAMPLES];
    for (int k = 1; k < SAMPLES / 2; k++) {
      series[0][k] = transfer.applyAsDouble(k / period) / (Math.PI * k);
    }
    FastFourierTransformer.transformInPlace(
        series, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int i = 1; i < rise.length; i++) {
      double part = (double) i / SAMPLES;
      double repeats = tail / period * (1 / part - Math.PI / Math.tan(Math.PI * part));
      rise[i] = part - series[1][i] - repeats;
    }
  }

  /** E at a distance in pixels. */
  double at(double distance) {
    double position = Math.abs(distance) / period * SAMPLES;
    int below = (int) position;
    double half =
        below >= rise.length - 1
            ? 0.5 - tail / Math.abs(distance)
            : rise[below] + (position - below) * (rise[below + 1] - rise[below]);
    return distance < 0 ? 0.5 - half : 0.5 + half;
  }
}
