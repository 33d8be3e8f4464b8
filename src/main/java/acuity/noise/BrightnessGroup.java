package acuity.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * Blocks of about one brightness, and so of one noise variance, from the flattest to the busiest.
 */
record BrightnessGroup(List<NoiseBlock> blocks, int flatCount) {
  private static final int GROUPS = 8;
  private static final int MIN_BLOCKS = 16;

  /** In pure noise, this many times the energy of the 5th percentile takes in over half. */
  private static final double FLAT_RANGE = 1.7;

  private static final double FLATTEST_PART = 0.05;
  private static final int MIN_FLAT = 6;

  /**
   * Splits blocks into groups of one size. The brightest is halved again and again, since stars and
   * spots fill few blocks.
   */
  static List<List<NoiseBlock>> split(List<NoiseBlock> blocks) {
    List<NoiseBlock> sorted =
        blocks.stream().sorted(Comparator.comparingDouble(NoiseBlock::level)).toList();
    int count = sorted.size();
    int groups = Math.max(1, Math.min(GROUPS, count / (4 * MIN_BLOCKS)));
    TreeSet<Integer> ends = new TreeSet<>();
    for (int i = 1; i <= groups; i++) {
      ends.add(count * i / groups);
    }
    for (int size = count / groups / 2; size >= MIN_BLOCKS; size /= 2) {
      ends.add(count - size);
    }
    List<List<NoiseBlock>> split = new ArrayList<>();
    int start = 0;
    for (int end : ends.tailSet(1)) {
      split.add(sorted.subList(start, end));
      start = end;
    }
    return split;
  }

  /** Orders blocks by their energy in some coefficients. */
  static BrightnessGroup of(List<NoiseBlock> blocks, int[] judged) {
    record Judged(NoiseBlock block, double energy) {}
    List<Judged> sorted =
        blocks.stream()
            .map(block -> new Judged(block, block.energy(judged)))
            .sorted(Comparator.comparingDouble(Judged::energy))
            .toList();
    double limit = FLAT_RANGE * sorted.get((int) (FLATTEST_PART * sorted.size())).energy;
    int flat = Math.min(MIN_FLAT, sorted.size());
    while (flat < sorted.size() && sorted.get(flat).energy <= limit) {
      flat++;
    }
    return new BrightnessGroup(sorted.stream().map(Judged::block).toList(), flat);
  }

  /** A mean over the flat blocks. */
  double flat(ToDoubleFunction<NoiseBlock> figure) {
    return mean(0, flatCount, figure);
  }

  /** A mean over the other blocks but the busiest tenth, or NaN if there are none. */
  double busy(ToDoubleFunction<NoiseBlock> figure) {
    return mean(flatCount, blocks.size() - (blocks.size() - flatCount) / 10, figure);
  }

  private double mean(int from, int to, ToDoubleFunction<NoiseBlock> figure) {
    double sum = 0;
    for (NoiseBlock block : blocks.subList(from, to)) {
      sum += figure.applyAsDouble(block);
    }
    return sum / (to - from);
  }
}
