package acuity.noise;

import acuity.psf.Psf;
import java.util.Arrays;
import java.util.List;

/** Puts the noise that flat blocks show together with the error of the storage. */
final class NoiseEstimator {
  /** A denoiser leaves uneven noise, but what is this far above the flattest blocks' is texture. */
  private static final double MAX_OVER_FLATTEST = 2.5;

  private final float[] levels;
  private final LevelCurve floor;
  private final boolean compressed;

  private NoiseEstimator(float[] levels, StorageNoise storage) {
    this.levels = levels;
    floor = LevelCurve.over(levels, storage::at);
    compressed = storage.isCompressed();
  }

  static NoiseModel estimate(NoiseSample light, StorageNoise storage, Psf blur) {
    float[] levels = light.levels();
    return levels.length < BlockDct.AREA
        ? NoiseModel.white(0)
        : new NoiseEstimator(levels, storage).estimate(light, SceneSpectrum.of(blur));
  }

  private NoiseModel estimate(NoiseSample light, double[] scene) {
    FrequencyRanks ranks = FrequencyRanks.of(scene);
    List<NoiseBlock> blocks =
        NoiseBlock.allOf(light, DeadValues.of(light, levels, compressed), ranks.quiet());
    VarianceLine line = VarianceLine.of(blocks, ranks);
    LevelCurve white = LevelCurve.over(levels, level -> Math.max(line.at(level), floor.at(level)));
    LevelCurve scale =
        Arrays.stream(white.values()).allMatch(variance -> variance > 0)
            ? white
            : LevelCurve.constant(1);
    return CorrelatedNoise.of(blocks, scale::at)
        .filter(evidence -> evidence.isCorrelated(ranks.quiet(), scene))
        .map(evidence -> correlated(blocks, evidence, scale))
        .orElseGet(() -> model(white, NoiseSpectrum.WHITE));
  }

  /** Reads the level again, now as that of white noise in blocks divided by the spectrum. */
  private NoiseModel correlated(
      List<NoiseBlock> blocks, CorrelatedNoise evidence, LevelCurve scale) {
    double[] powers = evidence.powers();
    VarianceLine line =
        VarianceLine.of(
            blocks.stream().map(block -> block.whitened(powers)).toList(),
            FrequencyRanks.of(evidence.sceneToNoise(powers)));
    LevelCurve strength =
        LevelCurve.over(
            levels, level -> Math.min(line.at(level), MAX_OVER_FLATTEST * scale.at(level)));
    double[] typical = floored(powers, strength.meanOver(levels), floor.meanOver(levels));
    double mean = NoiseSpectrum.mean(typical);
    return model(
        LevelCurve.over(
            levels,
            level -> NoiseSpectrum.mean(floored(powers, strength.at(level), floor.at(level)))),
        Arrays.stream(typical).anyMatch(power -> power > 1.001 * mean)
            ? NoiseSpectrum.of(typical)
            : NoiseSpectrum.WHITE);
  }

  private static double[] floored(double[] powers, double scale, double floor) {
    return Arrays.stream(powers).map(power -> Math.max(scale * power, floor)).toArray();
  }

  private NoiseModel model(LevelCurve variance, NoiseSpectrum spectrum) {
    return new NoiseModel(variance, variance.meanOver(levels), spectrum);
  }
}
