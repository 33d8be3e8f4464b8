package acuity.filter;

import acuity.image.UsageException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A kernel sampled along one axis: for each output, its nearest input pixel and its taps.
 *
 * <p>Output j lies at (j + ½)/scale − ½ + offset. At a scale of period/stride the phases repeat
 * every {@code period} outputs, and are exact. At any other scale they are rounded to a table.
 */
final class KernelSampling {
  /** The longest exact period, and the steps per pixel where there is none. */
  private static final int PHASES = 4096;

  /** With a longer period or stride, a row has too few outputs of each phase to vectorise. */
  private static final int SHORT_PERIOD = 32;

  private static final int MAX_RADIUS = 100_000;

  private final Kernel kernel;
  private final double scale;
  private final double offset;
  private final int period;
  private final int stride;
  private final int reach;
  private final AtomicReferenceArray<@Nullable Taps> table;

  KernelSampling(Kernel kernel, double scale, double offset) {
    this(scale < 1 ? kernel.reducing(scale) : kernel, scale, offset, periodOf(scale));
  }

  private KernelSampling(Kernel kernel, double scale, double offset, int period) {
    this.kernel = kernel;
    if (!(this.kernel.radius() <= MAX_RADIUS)) {
      throw UsageException.of(
          "The kernel reaches %.0f pixels. Give one that reaches %d at most.",
          this.kernel.radius(), MAX_RADIUS);
    }
    this.scale = scale;
    this.offset = offset;
    this.period = period;
    this.stride = (int) Math.round(period / scale);
    this.table = new AtomicReferenceArray<>(period > 0 ? period : PHASES);
    this.reach =
        kernel.equals(Kernel.nearest()) ? 0 : hasShortPeriod() ? reachOfPeriod() : reachOfKernel();
  }

  /** For outputs on no grid along this axis, through {@link #nearestTo} and {@link #tapsAt}. */
  static KernelSampling anywhere(Kernel kernel) {
    return new KernelSampling(kernel, 1, 0, 0);
  }

  static int nearestTo(double position) {
    return (int) Math.floorDiv(Math.round((position + 0.5) * PHASES), PHASES);
  }

  Taps tapsAt(double position) {
    return tapsOfSlot(Math.floorMod(Math.round((position + 0.5) * PHASES), PHASES));
  }

  boolean hasShortPeriod() {
    return period > 0 && Math.max(period, stride) <= SHORT_PERIOD;
  }

  /** After how many outputs the phases repeat, or 0 if they do not. */
  int period() {
    return period;
  }

  /** How many input pixels a period covers. */
  int stride() {
    return stride;
  }

  /** How far from its nearest pixel any output reads. */
  int reach() {
    return reach;
  }

  /** The reach in output pixels, over a source that has a margin of its own. */
  int margin(int sourceMargin) {
    return (int) Math.ceil(scale * ((double) reach + sourceMargin));
  }

  /** The input pixel nearest to an output. It may lie in the mirrored border. */
  int nearest(int output) {
    return period > 0
        ? output / period * stride + (int) Math.floor(cornerInPeriod(output % period))
        : (int) Math.floorDiv(cornerInSteps(output), PHASES);
  }

  /** The input pixels that a run of outputs may read. */
  PixelSpan inputs(int firstOutput, int lastOutput) {
    return new PixelSpan(nearest(firstOutput) - reach, nearest(lastOutput) + reach);
  }

  Taps taps(int output) {
    return tapsOfSlot(period > 0 ? output % period : Math.floorMod(cornerInSteps(output), PHASES));
  }

  /** How far an output of the first period lies to the right of its nearest pixel. */
  double phaseInPeriod(int output) {
    double corner = cornerInPeriod(output);
    return corner - Math.floor(corner) - 0.5;
  }

  private Taps tapsOfSlot(int slot) {
    Taps taps = table.get(slot);
    if (taps == null) {
      taps = kernel.taps(period > 0 ? phaseInPeriod(slot) : (double) slot / PHASES - 0.5);
      if (taps.reach() > reachOfKernel()) {
        throw new IllegalStateException("A kernel gave taps beyond its radius.");
      }
      table.set(slot, taps);
    }
    return taps;
  }

  /** An output's distance from the image's outer corner, which is its position plus ½. */
  private double cornerInPeriod(int output) {
    return (output + 0.5) * stride / period + offset;
  }

  private long cornerInSteps(int output) {
    return Math.round(((output + 0.5) / scale + offset) * PHASES);
  }

  private int reachOfKernel() {
    return (int) Math.ceil(kernel.radius() + 0.5);
  }

  private int reachOfPeriod() {
    int farthest = 0;
    for (int output = 0; output < period; output++) {
      farthest = Math.max(farthest, taps(output).reach());
    }
    return farthest;
  }

  private static int periodOf(double scale) {
    for (int outputs = 1; outputs <= PHASES; outputs++) {
      double inputs = outputs / scale;
      if (Math.abs(inputs - Math.rint(inputs)) < 1e-14 * inputs) {
        return outputs;
      }
    }
    return 0;
  }
}
