package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import acuity.image.render.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean energy in each DCT coefficient of the flattest tenth of the blocks, and of the busiest.
 * The coefficients of each colour of a chessboard choose the blocks in which the others are read,
 * so that the choice does not bias the noise.
 *
 * @param scatter the relative standard error of each flat energy
 */
@SuppressWarnings("ArrayRecordComponent")
record BlockExtremes(double[] flat, double[] busy, double scatter) {
  /** Blocks are judged on the rings from 1 to this. */
  static final int LAST_JUDGED_RING = 5;

  /** Takes each block's energies relative to a positive variance at its level. */
  static BlockExtremes of(List<NoiseBlock> blocks, DoubleUnaryOperator variance) {
    double[] scales =
        blocks.stream().mapToDouble(b -> 1 / variance.applyAsDouble(b.level())).toArray();
    double[] weights = weights(blocks, scales);
    int tenth = blocks.size() / 10;
    double[] flat = new double[AREA];
    double[] busy = new double[AREA];
    for (int colour = 0; colour < 2; colour++) {
      Cancellation.check();
      double[] activity = new double[scales.length];
      for (int b = 0; b < activity.length; b++) {
        activity[b] = scales[b] * activity(blocks.get(b), weights, 1 - colour);
      }
      double[] sorted = activity.clone();
      Arrays.sort(sorted);
      average(blocks, among(scales, activity, 0, sorted[tenth]), colour, flat);
      double lowestBusy = sorted[sorted.length - 1 - tenth];
      average(blocks, among(scales, activity, lowestBusy, Double.MAX_VALUE), colour, busy);
    }
    // Overlapping blocks count half.
    return new BlockExtremes(flat, busy, Math.sqrt(4.0 / tenth));
  }

  /** One over the median energy of each coefficient's ring, so that all rings count alike. */
  private static double[] weights(List<NoiseBlock> blocks, double[] scales) {
    double[] weights = new double[AREA];
    double[] energies = new double[scales.length];
    for (int ring = 1; ring <= LAST_JUDGED_RING; ring++) {
      for (int b = 0; b < scales.length; b++) {
        energies[b] = scales[b] * blocks.get(b).energy(BlockDct.ring(ring));
      }
      Arrays.sort(energies);
      for (int k : BlockDct.ring(ring)) {
        weights[k] = 1 / (energies[energies.length / 2] + 1e-12);
      }
    }
    return weights;
  }

  private static double activity(NoiseBlock block, double[] weights, int colour) {
    double sum = 0;
    for (int k = 1; k < AREA; k++) {
      sum += colour(k) == colour ? weights[k] * block.energies()[k] : 0;
    }
    return sum;
  }

  /** The blocks' weights in a mean over those whose activity is in a range. */
  private static double[] among(double[] scales, double[] activity, double from, double to) {
    long count = Arrays.stream(activity).filter(value -> value >= from && value <= to).count();
    double[] weights = new double[scales.length];
    Arrays.setAll(weights, b -> activity[b] >= from && activity[b] <= to ? scales[b] / count : 0);
    return weights;
  }

  private static void average(
      List<NoiseBlock> blocks, double[] weights, int colour, double[] means) {
    for (int b = 0; b < weights.length; b++) {
      for (int k = 0; weights[b] > 0 && k < AREA; k++) {
        means[k] += colour(k) == colour ? weights[b] * blocks.get(b).energies()[k] : 0;
      }
    }
  }

  private static int colour(int coefficient) {
    return (coefficient + coefficient / SIDE) % 2;
  }
}
