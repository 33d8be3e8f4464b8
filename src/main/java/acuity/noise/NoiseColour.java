package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import acuity.image.render.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reads the spectrum of correlated noise. Noise is as strong in the flattest tenth of the blocks as
 * in the busiest, and the scene is not. So in each DCT coefficient the flat blocks bound the noise
 * from above, and the same less the scene's share bounds it from below.
 */
final class NoiseColour {
  private static final int MIN_BLOCKS = 400;
  private static final double TENTH = 0.1;

  /** Coefficients by their distance from the mean, in whole steps of 1/16 cycle per pixel. */
  private static final int[][] RINGS =
      IntStream.rangeClosed(0, SIDE)
          .mapToObj(r -> IntStream.range(0, AREA).filter(k -> ring(k) == r).toArray())
          .toArray(int[][]::new);

  /** Shading fills the first ring, so the second is the lowest that tells of texture. */
  private static final int TEXTURE_RING = 2;

  private static final int LAST_JUDGED_RING = 5;

  /**
   * Faint texture is finer than strong edges. It may have this many times the share that their
   * spectrum predicts: to prove the noise correlated, and once that is proven.
   */
  private static final double PROOF_MARGIN = 4;

  private static final double READING_MARGIN = 1.5;

  /** With a greater share of scene in the flat blocks, the rest is too uncertain to use. */
  private static final double MAX_SCENE = 0.6;

  /** The noise is white unless a ring is off by such a factor, and by so many standard errors more. */
  private static final double NOTABLY_MORE = 1.25;

  private static final double NOTABLY_LESS = 0.92;
  private static final double SIGNIFICANT = 3;

  private final double[] flat = new double[AREA];
  private final double[] busy = new double[AREA];

  /** The relative standard error of each flat energy. */
  private final double scatter;

  /** The scene in flat blocks over the busy blocks' excess, if one ring holds no noise at all. */
  private final double faintness;

  private NoiseColour(List<NoiseBlock> blocks, DoubleUnaryOperator variance) {
    double[] scales = blocks.stream().mapToDouble(b -> 1 / variance.applyAsDouble(b.level())).toArray();
    int tenth = (int) (TENTH * blocks.size());
    double[] typical = typicalEnergies(blocks, scales);
    // Each colour of a chessboard of coefficients chooses the blocks in which the other is read.
    for (int colour = 0; colour < 2; colour++) {
      Cancellation.check();
      double[] activity = activity(blocks, scales, typical, 1 - colour);
      double[] sorted = activity.clone();
      Arrays.sort(sorted);
      double flatLimit = sorted[tenth];
      double busyLimit = sorted[sorted.length - 1 - tenth];
      average(blocks, scales, IntStream.range(0, sorted.length).filter(b -> activity[b] <= flatLimit).toArray(), colour, flat);
      average(blocks, scales, IntStream.range(0, sorted.length).filter(b -> activity[b] >= busyLimit).toArray(), colour, busy);
    }
    // Overlapping blocks count half.
    scatter = Math.sqrt(4.0 / tenth);
    faintness = faintnessBeside(new double[AREA]);
  }

  /**
   * The evidence of blocks, if there are enough.
   *
   * @param variance positive, and roughly in proportion to the noise at each level
   */
  static Optional<NoiseColour> of(List<NoiseBlock> blocks, DoubleUnaryOperator variance) {
    return blocks.size() < MIN_BLOCKS
        ? Optional.empty()
        : Optional.of(new NoiseColour(blocks, variance));
  }

  /**
   * Whether some ring clearly has more or less noise than the quiet coefficients. More must be
   * explained neither by a fainter copy of the busy blocks nor by a usual scene.
   */
  boolean isCorrelated(int[] quiet, double[] usualScene) {
    double white = mean(quiet, k -> flat[k]);
    int[] texture = RINGS[TEXTURE_RING];
    double strength = mean(texture, k -> flat[k]) / mean(texture, k -> usualScene[k]);
    for (int r = TEXTURE_RING; r < SIDE; r++) {
      int[] ring = RINGS[r];
      double upper = mean(ring, k -> flat[k]);
      double scene =
          Math.max(
              PROOF_MARGIN * faintness * mean(ring, this::excess),
              strength * mean(ring, k -> usualScene[k]));
      double error = SIGNIFICANT * scatter * Math.sqrt(1.0 / ring.length + 1.0 / quiet.length);
      if (upper * (1 - error) - scene > NOTABLY_MORE * white || upper * (1 + error) < NOTABLY_LESS * white) {
        return white > 0;
      }
    }
    return false;
  }

  /** The noise's relative power in each coefficient. A first reading tells what cannot be scene. */
  double[] powers() {
    return powers(faintnessBeside(powers(faintness)));
  }

  /** The most that the flat blocks can hold of the busy blocks' excess, beside a known noise. */
  private double faintnessBeside(double[] noise) {
    return IntStream.rangeClosed(1, LAST_JUDGED_RING)
        .mapToDouble(r -> mean(RINGS[r], k -> flat[k] - noise[k]) / mean(RINGS[r], this::excess))
        .min()
        .orElseThrow();
  }

  /**
   * From the highest frequency down, the power changes only where a bound forces it, so it stays
   * level where the scene hides it.
   */
  private double[] powers(double scenePart) {
    double[] powers = new double[AREA];
    double least = 1e-6 * Arrays.stream(flat, 1, AREA).max().orElseThrow();
    for (int k = AREA - 1; k > 0; k--) {
      double right = k % SIDE < SIDE - 1 ? powers[k + 1] : 0;
      double below = k + SIDE < AREA ? powers[k + SIDE] : 0;
      double outer = k == AREA - 1 ? flat[k] : Math.max(right, below);
      double lower = showsNoise(ring(k)) ? flat[k] - READING_MARGIN * scenePart * excess(k) : 0;
      powers[k] = Math.max(least, Math.min(flat[k], Math.max(outer, lower)));
    }
    powers[0] = (powers[1] + powers[SIDE]) / 2;
    return powers;
  }

  private boolean showsNoise(int ring) {
    return ring >= TEXTURE_RING
        && READING_MARGIN * faintness * mean(RINGS[ring], this::excess) < MAX_SCENE * mean(RINGS[ring], k -> flat[k]);
  }

  /** The busy blocks' energy over the noise's, which is least where the noise is best read. */
  double[] sceneToNoise(double[] powers) {
    return IntStream.range(0, AREA).mapToDouble(k -> busy[k] / powers[k]).toArray();
  }

  private double excess(int k) {
    return Math.max(Double.MIN_NORMAL, busy[k] - flat[k]);
  }

  private static int ring(int k) {
    return (int) Math.min(SIDE, Math.round(2 * SIDE * Math.hypot(BlockDct.u(k), BlockDct.v(k))));
  }

  private static int colour(int k) {
    return (k + k / SIDE) % 2;
  }

  private static double mean(int[] coefficients, IntToDoubleFunction figure) {
    return Arrays.stream(coefficients).mapToDouble(figure).sum() / coefficients.length;
  }

  /** For each ring, the median over the blocks. */
  private static double[] typicalEnergies(List<NoiseBlock> blocks, double[] scales) {
    double[] typical = new double[LAST_JUDGED_RING + 1];
    double[] energies = new double[scales.length];
    for (int r = 1; r <= LAST_JUDGED_RING; r++) {
      for (int b = 0; b < scales.length; b++) {
        energies[b] = scales[b] * blocks.get(b).energy(RINGS[r]);
      }
      Arrays.sort(energies);
      typical[r] = energies[energies.length / 2] + 1e-12;
    }
    return typical;
  }

  /** Each block's energy in the lower coefficients of one colour, with all rings counting alike. */
  private static double[] activity(List<NoiseBlock> blocks, double[] scales, double[] typical, int colour) {
    double[] weights = new double[AREA];
    for (int r = 1; r <= LAST_JUDGED_RING; r++) {
      for (int k : RINGS[r]) {
        weights[k] = colour(k) == colour ? 1 / typical[r] : 0;
      }
    }
    double[] activity = new double[scales.length];
    for (int b = 0; b < scales.length; b++) {
      double[] energies = blocks.get(b).energies();
      for (int k = 1; k < AREA; k++) {
        activity[b] += scales[b] * weights[k] * energies[k];
      }
    }
    return activity;
  }

  private static void average(List<NoiseBlock> blocks, double[] scales, int[] chosen, int colour, double[] means) {
    for (int b : chosen) {
      double[] energies = blocks.get(b).energies();
      for (int k = 0; k < AREA; k++) {
        means[k] += colour(k) == colour ? scales[b] * energies[k] / chosen.length : 0;
      }
    }
  }
}
