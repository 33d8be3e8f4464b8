package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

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
final class CorrelatedNoise {
  private static final int MIN_BLOCKS = 400;

  /** Shading fills the first ring, so the second is the lowest that tells of texture. */
  private static final int TEXTURE_RING = 2;

  /**
   * Faint texture is finer than strong edges. It may have this many times the share that their
   * spectrum predicts: to prove the noise correlated, and once that is proven.
   */
  private static final double PROOF_MARGIN = 4;

  private static final double READING_MARGIN = 1.5;

  /** With a greater share of scene in the flat blocks, the rest is too uncertain to use. */
  private static final double MAX_SCENE = 0.6;

  /**
   * The noise is white unless a ring is off by such a factor, and by so many standard errors more.
   */
  private static final double NOTABLY_MORE = 1.25;

  private static final double NOTABLY_LESS = 0.92;
  private static final double SIGNIFICANT = 3;

  private final double[] flat;
  private final double[] busy;

  /** The relative standard error of each flat energy. */
  private final double scatter;

  /** The scene in flat blocks over the busy blocks' excess, if one ring holds no noise at all. */
  private final double faintness;

  private CorrelatedNoise(BlockExtremes extremes) {
    flat = extremes.flat();
    busy = extremes.busy();
    scatter = extremes.scatter();
    faintness = faintnessBeside(new double[AREA]);
  }

  /**
   * The evidence of blocks, if there are enough.
   *
   * @param variance positive, and roughly in proportion to the noise at each level
   */
  static Optional<CorrelatedNoise> of(List<NoiseBlock> blocks, DoubleUnaryOperator variance) {
    return blocks.size() < MIN_BLOCKS
        ? Optional.empty()
        : Optional.of(new CorrelatedNoise(BlockExtremes.of(blocks, variance)));
  }

  /**
   * Whether some ring clearly has more or less noise than the quiet coefficients. More must be
   * explained neither by a fainter copy of the busy blocks nor by a usual scene.
   */
  boolean isCorrelated(int[] quiet, double[] usualScene) {
    double white = mean(quiet, k -> flat[k]);
    int[] texture = BlockDct.ring(TEXTURE_RING);
    double strength = mean(texture, k -> flat[k]) / mean(texture, k -> usualScene[k]);
    for (int r = TEXTURE_RING; r < SIDE; r++) {
      int[] ring = BlockDct.ring(r);
      double upper = mean(ring, k -> flat[k]);
      double scene =
          Math.max(
              PROOF_MARGIN * faintness * mean(ring, this::excess),
              strength * mean(ring, k -> usualScene[k]));
      double error = SIGNIFICANT * scatter * Math.sqrt(1.0 / ring.length + 1.0 / quiet.length);
      if (upper * (1 - error) - scene > NOTABLY_MORE * white
          || upper * (1 + error) < NOTABLY_LESS * white) {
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
    return IntStream.rangeClosed(1, BlockExtremes.LAST_JUDGED_RING)
        .mapToDouble(
            r ->
                mean(BlockDct.ring(r), k -> flat[k] - noise[k])
                    / mean(BlockDct.ring(r), this::excess))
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
      double lower =
          showsNoise(BlockDct.ringOf(k)) ? flat[k] - READING_MARGIN * scenePart * excess(k) : 0;
      powers[k] = Math.max(least, Math.min(flat[k], Math.max(outer, lower)));
    }
    powers[0] = (powers[1] + powers[SIDE]) / 2;
    return powers;
  }

  private boolean showsNoise(int ring) {
    return ring >= TEXTURE_RING
        && READING_MARGIN * faintness * mean(BlockDct.ring(ring), this::excess)
            < MAX_SCENE * mean(BlockDct.ring(ring), k -> flat[k]);
  }

  /** The busy blocks' energy over the noise's, which is least where the noise is best read. */
  double[] sceneToNoise(double[] powers) {
    return IntStream.range(0, AREA).mapToDouble(k -> busy[k] / powers[k]).toArray();
  }

  private double excess(int k) {
    return Math.max(Double.MIN_NORMAL, busy[k] - flat[k]);
  }

  private static double mean(int[] coefficients, IntToDoubleFunction figure) {
    return Arrays.stream(coefficients).mapToDouble(figure).sum() / coefficients.length;
  }
}
