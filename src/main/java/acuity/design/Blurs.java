package acuity.design;

import acuity.noise.NoiseModel;
import acuity.psf.Lsf;
import acuity.psf.TabulatedLsf;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** What every method needs to know of a blur. */
final class Blurs {

  private static final int LEAST_REACH = 4;
  private static final int FARTHEST_TAIL = 32;
  private static final double SIGNIFICANCE = 4;

  private Blurs() {}

  /** 9 taps, or more to reach 6σ to each side, and to where an edge has 99% of its rise. */
  static int tapsFor(Lsf blur) {
    int tail = LEAST_REACH;
    while (tail < FARTHEST_TAIL && blur.edge(tail) < 0.99) {
      tail++;
    }
    return 2 * Math.max(tail, (int) Math.min(Design.MAX_TAPS, Math.round(6 * blur.sigma()))) + 1;
  }

  /** The least MTF50 of a result that counts as sharpened, or as all that its grid can hold. */
  static double leastSharpened(Lsf blur, double scale) {
    return Math.min(1.02 * blur.mtf50(), 0.39 * Math.min(1, scale));
  }

  /**
   * The blur without those values of a measured table that are lost in its scatter. A filter would
   * otherwise amplify the frequencies where nothing but the measurement's noise is left.
   */
  static Lsf trusted(Lsf blur) {
    if (!(blur instanceof TabulatedLsf table) || table.values().length < 16) {
      return blur;
    }
    double[] values = table.values();
    double[] bends = new double[values.length - 2];
    for (int i = 0; i < bends.length; i++) {
      bends[i] = Math.abs(values[i] - 2 * values[i + 1] + values[i + 2]);
    }
    double scatter = new Median().evaluate(bends) / (NoiseModel.MEDIAN_DEVIATION * Math.sqrt(6));
    double least = Math.min(0.25, SIGNIFICANCE * scatter);
    boolean lost = false;
    for (int i = 1; i < values.length; i++) {
      lost |= values[i] < least / 2;
      if (lost && Math.abs(values[i]) < least) {
        values[i] = 0;
      }
    }
    return Lsf.tabulated(table.step(), values);
  }
}
