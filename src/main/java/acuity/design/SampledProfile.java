package acuity.design;

import acuity.filter.Kernel;
import acuity.psf.Lsf;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/** A function of distance, sampled evenly at a whole number of points per input pixel. */
final class SampledProfile {
  /** More phases than this change no figure. */
  private static final int MAX_PHASES = 16;

  private final double start;
  private final int perPixel;
  private final double[] values;

  private SampledProfile(double start, int perPixel, double[] values) {
    this.start = start;
    this.perPixel = perPixel;
    this.values = values;
  }

  /** A kernel's weights, at every distance that an output has from a pixel at this scale. */
  static SampledProfile weights(Kernel kernel, double scale) {
    Kernel used = scale < 1 ? kernel.reducing(scale) : kernel;
    return sampled(used, scale, phase -> used.taps(phase)::weight);
  }

  /** The same for a kernel's bare values, whose sum may be anything. */
  static SampledProfile values(Kernel kernel, double scale) {
    return sampled(kernel, scale, phase -> pixel -> kernel.value(phase - pixel));
  }

  private static SampledProfile sampled(
      Kernel kernel, double scale, DoubleFunction<IntToDoubleFunction> weightsAtPhase) {
    int phases = 1;
    while (phases < MAX_PHASES && Math.abs(Math.IEEEremainder(phases / scale, 1)) > 1e-9) {
      phases++;
    }
    // Output j lies at (j + ½)/scale − ½, so an odd stride keeps the phases off ±½.
    double firstPhase = (Math.round(phases / scale) % 2) * 0.5 / phases - 0.5;
    int reach = (int) Math.ceil(kernel.radius() + 0.5);
    double[] values = new double[(2 * reach + 1) * phases];
    for (int i = 0; i < phases; i++) {
      IntToDoubleFunction weights = weightsAtPhase.apply(firstPhase + (double) i / phases);
      for (int k = -reach; k <= reach; k++) {
        values[(reach - k) * phases + i] = weights.applyAsDouble(k);
      }
    }
    return new SampledProfile(firstPhase - reach, phases, values);
  }

  /** The pixels that a point source gives if it lies {@code offset} from a pixel's centre. */
  static SampledProfile pixels(Lsf blur, double offset) {
    int reach = reach(blur);
    double[] values = new double[2 * reach + 1];
    Arrays.setAll(values, k -> blur.spread(k - reach - offset));
    return new SampledProfile(-reach - offset, 1, values);
  }

  /** The blur itself, on a grid that is fine enough to follow it and to hold these weights. */
  SampledProfile finely(Lsf blur) {
    int fine = perPixel * (int) Math.ceil(Math.min(MAX_PHASES, 8 / blur.sigma()) / perPixel);
    int reach = reach(blur) * fine;
    double[] spread = new double[2 * reach + 1];
    Arrays.setAll(spread, i -> blur.spread((double) (i - reach) / fine));
    return new SampledProfile((double) -reach / fine, fine, spread);
  }

  /** In pixels. A measured blur shows mostly noise beyond it. */
  private static int reach(Lsf blur) {
    return (int) Math.ceil(5 * blur.sigma() + 2);
  }

  /** The convolution of two profiles, one of whose grids holds the other. */
  SampledProfile convolve(SampledProfile other) {
    int fine = Math.max(perPixel, other.perPixel);
    int step = fine / perPixel;
    int otherStep = fine / other.perPixel;
    double[] sums = new double[(size() - 1) * step + (other.size() - 1) * otherStep + 1];
    for (int i = 0; i < size(); i++) {
      for (int k = 0; k < other.size(); k++) {
        sums[i * step + k * otherStep] += values[i] * other.values[k];
      }
    }
    return new SampledProfile(start + other.start, fine, sums);
  }

  /** Other values on the same grid. */
  SampledProfile with(double[] others) {
    return new SampledProfile(start, perPixel, others.clone());
  }

  int perPixel() {
    return perPixel;
  }

  int size() {
    return values.length;
  }

  double[] values() {
    return values.clone();
  }

  /** The square of each sample's distance from 0. */
  double[] squaredDistances() {
    double[] squares = new double[size()];
    Arrays.setAll(squares, i -> Math.pow(start + (double) i / perPixel, 2));
    return squares;
  }

  /** √(Σ t² f² / Σ f²), in input pixels. */
  double radiusOfGyration() {
    double[] squares = squaredDistances();
    double moment = 0;
    double energy = 0;
    for (int i = 0; i < size(); i++) {
      moment += squares[i] * values[i] * values[i];
      energy += values[i] * values[i];
    }
    return Math.sqrt(moment / energy);
  }

  /**
   * These weights applied to the correlation ρ^|k| of the pixels' noise, per phase. Its dot product
   * with the weights is the gain in that noise's variance.
   */
  double[] correlated(double correlation) {
    double[] forward = values();
    double[] backward = values();
    for (int i = perPixel; i < size(); i++) {
      forward[i] += correlation * forward[i - perPixel];
      backward[size() - 1 - i] += correlation * backward[size() - 1 - i + perPixel];
    }
    Arrays.setAll(forward, i -> (forward[i] + backward[i] - values[i]) / perPixel);
    return forward;
  }

  /** The gain that these weights give to the variance of noise with the correlation ρ^|k|. */
  double noiseDb(double correlation) {
    return 10 * Math.log10(MathArrays.linearCombination(values, correlated(correlation)));
  }

  /**
   * Each sample's size as a part of the peak, and 0 within the main lobe. That ends where the
   * profile, once below half its peak, crosses zero or rises again.
   */
  double[] sideLobes() {
    double peak = Arrays.stream(values).max().orElseThrow();
    int centre = (int) Math.round(-start * perPixel);
    double[] lobes = new double[size()];
    for (int side : new int[] {-1, 1}) {
      boolean outside = false;
      for (int i = centre + side; i >= 0 && i < size(); i += side) {
        double inner = values[i - side];
        outside |= values[i] < 0 || (inner < peak / 2 && values[i] > inner);
        lobes[i] = outside ? Math.abs(values[i]) / peak : 0;
      }
    }
    return lobes;
  }
}
