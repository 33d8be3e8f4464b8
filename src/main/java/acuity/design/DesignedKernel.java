package acuity.design;

import acuity.filter.Kernel;
import acuity.filter.Taps;

/**
 * A restoring kernel as every design finishes it. Each phase has its centroid exactly on the
 * output, so that no point moves. A reduction gets a steeper low-pass than Lanczos's, because a
 * restoring kernel amplifies whatever leaks through.
 */
final class DesignedKernel implements Kernel {
  /** The frequency that the low-pass halves, in cycles per output pixel. */
  private static final double CUTOFF = 0.45;

  private static final int LOBES = 6;

  private final Kernel raw;

  private DesignedKernel(Kernel raw) {
    this.raw = raw;
  }

  /** Finishes a kernel. */
  static Kernel of(Kernel kernel) {
    return new DesignedKernel(kernel);
  }

  @Override
  public double radius() {
    return raw.radius();
  }

  @Override
  public double value(double t) {
    double nearest = Math.floor(t + 0.5);
    return Math.abs(t) > radius() ? 0 : taps(t - nearest).weight((int) -nearest);
  }

  /** Adds the ramp, under a parabola, that has no sum and cancels the first moment. */
  @Override
  public Taps taps(double phase) {
    Taps taps = raw.taps(phase);
    double[] taper = new double[taps.last() - taps.first() + 1];
    double shift = 0;
    double area = 0;
    double centre = 0;
    for (int i = 0; i < taper.length; i++) {
      double t = taps.first() + i - phase;
      shift += t * taps.weight(taps.first() + i);
      taper[i] = Math.max(0, 1 - t * t / (radius() * radius()));
      area += taper[i];
      centre += i * taper[i];
    }
    centre /= area;
    double spread = 0;
    for (int i = 0; i < taper.length; i++) {
      spread += (i - centre) * (i - centre) * taper[i];
    }
    if (!(spread > 1e-12)) {
      return taps;
    }
    double[] weights = new double[taper.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = taps.weight(taps.first() + i) - shift * (i - centre) * taper[i] / spread;
    }
    return Taps.of(taps.first(), weights);
  }

  @Override
  public Kernel reducing(double scale) {
    double lobe = 1 / (2 * CUTOFF * scale);
    return new Reducing(taps(0), of(Kernel.of(LOBES * lobe, t -> blackmanSinc(t / lobe))));
  }

  private static double blackmanSinc(double lobes) {
    double angle = Math.PI * lobes;
    double cosine = Math.cos(angle / LOBES);
    return angle == 0 ? 1 : Math.sin(angle) / angle * (0.34 + cosine * (0.5 + 0.16 * cosine));
  }

  /** A restoration on the input grid and then a low-pass. */
  private record Reducing(Taps restoration, Kernel lowPass) implements Kernel {
    @Override
    public double radius() {
      return Math.max(-restoration.first(), restoration.last()) + lowPass.radius();
    }

    @Override
    public double value(double t) {
      return of(this).value(t);
    }

    @Override
    public Taps taps(double phase) {
      Taps smoothing = lowPass.taps(phase);
      int first = smoothing.first() + restoration.first();
      double[] weights = new double[smoothing.last() + restoration.last() - first + 1];
      for (int j = restoration.first(); j <= restoration.last(); j++) {
        for (int k = smoothing.first(); k <= smoothing.last(); k++) {
          weights[j + k - first] += restoration.weight(j) * smoothing.weight(k);
        }
      }
      return Taps.of(first, weights);
    }
  }
}
