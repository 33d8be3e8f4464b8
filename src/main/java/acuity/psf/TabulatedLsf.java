package acuity.psf;

import acuity.image.AcuityException;
import java.util.Arrays;

/** A blur given by samples of its transfer function, which is linear between them and 0 beyond. */
public final class TabulatedLsf extends Lsf {
  private static final int MAX_SAMPLES = 1 << 16;

  private final double step;
  private final double[] values;

  TabulatedLsf(double step, double[] transfer) {
    if (transfer.length < 2 || transfer.length > MAX_SAMPLES) {
      throw AcuityException.of(
          "A transfer function has %d samples. Give from 2 to %d.", transfer.length, MAX_SAMPLES);
    }
    if (!(Double.isFinite(step) && step * (transfer.length - 1) >= NYQUIST - 1e-9)) {
      throw new AcuityException(
          "A transfer function stops short of Nyquist. Give it up to 0.5 cycles per pixel.");
    }
    if (!(transfer[0] > 0) || !Arrays.stream(transfer).allMatch(Double::isFinite)) {
      throw new AcuityException(
          "A transfer function must be finite, and positive at frequency 0. Check its values.");
    }
    this.step = step;
    this.values = Arrays.stream(transfer).map(value -> value / transfer[0]).toArray();
  }

  /** The distance between samples, in cycles per pixel. */
  public double step() {
    return step;
  }

  /** A copy of the samples, from frequency 0. */
  public double[] values() {
    return values.clone();
  }

  @Override
  public double transfer(double frequency) {
    double position = Math.abs(frequency) / step;
    if (position > values.length - 1 + 1e-9) {
      return 0;
    }
    int below = Math.min((int) position, values.length - 2);
    return values[below] + (position - below) * (values[below + 1] - values[below]);
  }

  @Override
  public double cutoff() {
    return step * (values.length - 1);
  }

  /** 2 ∫ H(u) cos(2πux) du. The samples say nothing beyond half their period, 1/step. */
  @Override
  public double spread(double distance) {
    if (Math.abs(distance) * step > 0.5) {
      return 0;
    }
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += trapezoidWeight(i) * values[i] * Math.cos(2 * Math.PI * i * step * distance);
    }
    return 2 * step * sum;
  }

  /** ½ + ∫ H(u) sin(2πux)/(πu) du. */
  @Override
  public double edge(double distance) {
    if (Math.abs(distance) * step > 0.5) {
      return distance > 0 ? 1 : 0;
    }
    double sum = distance;
    for (int i = 1; i < values.length; i++) {
      double angular = 2 * Math.PI * i * step;
      sum += trapezoidWeight(i) * values[i] * 2 * Math.sin(angular * distance) / angular;
    }
    return 0.5 + step * sum;
  }

  private double trapezoidWeight(int i) {
    return i == 0 || i == values.length - 1 ? 0.5 : 1;
  }
}
