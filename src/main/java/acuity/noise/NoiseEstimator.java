package acuity.noise;

import acuity.psf.Psf;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts the noise that flat blocks show together with the error of the storage. */
final class NoiseEstimator {
  private static final int KNOTS = 32;

  private NoiseEstimator() {}

  static NoiseModel estimate(NoiseSample light, StorageNoise storage, Psf blur) {
    float[] levels = light.levels();
    if (levels.length < BlockDct.AREA) {
      return NoiseModel.white(0);
    }
    FrequencyRanks ranks = FrequencyRanks.of(blur);
    List<List<NoiseBlock>> groups =
        BrightnessGroup.split(
            NoiseBlock.allOf(light, levels[0], levels[levels.length - 1], ranks.quiet()));
    VarianceLine line = VarianceLine.of(groups, ranks);
    double[] knots = knots(levels);
    double[] variances =
        Arrays.stream(knots).map(level -> Math.max(line.at(level), storage.at(level))).toArray();
    NoiseModel curve = new NoiseModel(knots, variances, 0, NoiseSpectrum.WHITE);
    double mean =
        IntStream.range(0, levels.length).mapToDouble(i -> curve.variance(levels[i])).sum()
            / levels.length;
    return new NoiseModel(knots, variances, mean, NoiseSpectrum.WHITE);
  }

  /** Levels that are evenly spaced, and as many that are dense where the pixels are. */
  private static double[] knots(float[] levels) {
    int last = levels.length - 1;
    double range = (double) levels[last] - levels[0];
    double[] knots = new double[2 * KNOTS];
    for (int i = 0; i < KNOTS; i++) {
      knots[2 * i] = levels[0] + range * i / KNOTS;
      knots[2 * i + 1] = levels[last * (i + 1) / KNOTS];
    }
    return Arrays.stream(knots).sorted().distinct().toArray();
  }
}
