package acuity.filter;

import acuity.image.AcuityException;
import acuity.image.Internal;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A kernel as it is saved: its taps at a number of phases, and linear between them, which keeps
 * both their sum and their centroid.
 */
@Internal
public final class TableKernel implements Kernel {
  private static final int EVEN_STEPS = 64;
  private static final int LONGEST_EXACT_PERIOD = 256;

  private final NavigableMap<Double, Taps> phases;
  private final double radius;
  private final double reducedScale;
  private final @Nullable Kernel reduced;

  private TableKernel(
      NavigableMap<Double, Taps> phases, double reducedScale, @Nullable Kernel reduced) {
    this.phases = phases;
    this.radius = phases.values().stream().mapToInt(Taps::reach).max().orElseThrow() + 0.5;
    this.reducedScale = reducedScale;
    this.reduced = reduced;
  }

  /** The kernel with these taps, whose phases must run from −½ to ½. */
  public static TableKernel of(Map<Double, Taps> taps) {
    NavigableMap<Double, Taps> phases = new TreeMap<>(taps);
    if (phases.isEmpty() || phases.firstKey() != -0.5 || phases.lastKey() != 0.5) {
      throw new AcuityException("The phases of a kernel must run from -0.5 to 0.5.");
    }
    return new TableKernel(phases, 1, null);
  }

  /** Tabulates a kernel evenly, and at every phase that a scale with a short period uses. */
  public static NavigableMap<Double, Taps> sample(Kernel kernel, double scale) {
    NavigableMap<Double, Taps> phases = new TreeMap<>();
    for (int i = 0; i <= EVEN_STEPS; i++) {
      double phase = (double) i / EVEN_STEPS - 0.5;
      phases.put(phase, kernel.taps(Math.min(phase, 0.5 - 1e-9)));
    }
    KernelSampling grid = new KernelSampling(Kernel.nearest(), scale, 0);
    for (int output = 0;
        grid.period() <= LONGEST_EXACT_PERIOD && output < grid.period();
        output++) {
      phases.computeIfAbsent(grid.phaseInPeriod(output), kernel::taps);
    }
    return Collections.unmodifiableNavigableMap(phases);
  }

  /** This kernel, with the one that takes its place at a scale below 1. */
  public Kernel reducedBy(double scale, Kernel kernel) {
    return new TableKernel(phases, scale, kernel);
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public double value(double t) {
    double nearest = Math.floor(t + 0.5);
    return taps(t - nearest).weight((int) -nearest);
  }

  @Override
  public Taps taps(double phase) {
    double within = Math.max(-0.5, Math.min(0.5, phase));
    Map.Entry<Double, Taps> below = Objects.requireNonNull(phases.floorEntry(within));
    Map.Entry<Double, Taps> above = phases.higherEntry(within);
    if (above == null || within == below.getKey()) {
      return below.getValue();
    }
    double part = (within - below.getKey()) / (above.getKey() - below.getKey());
    int reach = (int) radius;
    double[] weights = new double[2 * reach + 1];
    for (int k = -reach; k <= reach; k++) {
      weights[k + reach] =
          (1 - part) * below.getValue().weight(k) + part * above.getValue().weight(k);
    }
    return Taps.of(-reach, weights);
  }

  @Override
  public Kernel reducing(double scale) {
    return reduced != null && Math.abs(scale / reducedScale - 1) < 1e-9
        ? reduced
        : Kernel.super.reducing(scale);
  }
}
