package acuity.noise;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The noise's variance as a straight line of the level, as read noise and photon noise give it.
 *
 * @param least the variance that the line is not followed below
 */
record VarianceLine(double offset, double slope, double least) {
  private static final int ITERATIONS = 12;

  /** A slope counts from so many standard errors. */
  private static final double SIGNIFICANT = 3;

  /** The relative error that no number of blocks takes away. */
  private static final double MODEL_ERROR = 0.04;

  /** Busy blocks with this many times the flat ones' texture count as much as the blur. */
  private static final double TRUST_IN_BLUR = 10;

  private static final double MAX_LEAK = 0.6;

  /**
   * The variance in one group of brightness.
   *
   * @param scatter its relative standard error from the number of blocks
   * @param scene what was taken off it as the scene's, which may be wrong by as much
   */
  private record Reading(double level, double variance, double scatter, double scene) {
    Reading lowest() {
      return new Reading(level, Math.max(0, variance - scene), scatter, scene);
    }
  }

  double at(double level) {
    return Math.max(least, offset + slope * level);
  }

  static VarianceLine of(List<NoiseBlock> blocks, FrequencyRanks ranks) {
    List<BrightnessGroup> groups =
        BrightnessGroup.split(blocks).stream()
            .map(alike -> BrightnessGroup.of(alike, ranks.judged()))
            .toList();
    double leak = leak(groups, ranks);
    List<Reading> readings = groups.stream().map(group -> read(group, ranks, leak)).toList();
    if (readings.stream().allMatch(reading -> reading.variance == 0)) {
      return new VarianceLine(0, 0, 0);
    }
    // Texture grows with the brightness too, so a slope must hold even with twice the scene.
    Fit cautious = fit(readings.stream().map(Reading::lowest).toList(), true);
    Fit line = fit(readings, cautious.slope > SIGNIFICANT * cautious.slopeError);
    double darkest = readings.get(0).variance;
    double least = Math.max(line.at(readings.get(0).level), Math.min(darkest, line.variance)) / 4;
    return new VarianceLine(line.at(0), line.slope, least);
  }

  /** The scene's energy in a quiet coefficient over that in a judged one. */
  private static double leak(List<BrightnessGroup> groups, FrequencyRanks ranks) {
    double[] leaks =
        groups.stream().mapToDouble(group -> leak(group, ranks)).filter(Double::isFinite).toArray();
    return leaks.length == 0 ? 0 : Math.max(0, Math.min(MAX_LEAK, new Median().evaluate(leaks)));
  }

  /** Busy blocks show the leak. An even texture has none, and then the blur predicts it. */
  private static double leak(BrightnessGroup group, FrequencyRanks ranks) {
    double quiet = rise(group, ranks.quiet());
    double judged = rise(group, ranks.judged());
    double trust = TRUST_IN_BLUR * texture(group, ranks);
    return Math.max(quiet / judged, (quiet + trust * ranks.leak()) / (judged + trust));
  }

  /** How far the flat blocks' judged coefficients lie above their quiet ones. */
  private static double texture(BrightnessGroup group, FrequencyRanks ranks) {
    return Math.max(
        0, group.flat(block -> block.energy(ranks.judged()) - block.energy(ranks.quiet())));
  }

  private static double rise(BrightnessGroup group, int[] coefficients) {
    return group.busy(block -> block.energy(coefficients))
        - group.flat(block -> block.energy(coefficients));
  }

  /** Solves quiet = noise + leak × scene and judged = noise + scene. */
  private static Reading read(BrightnessGroup group, FrequencyRanks ranks, double leak) {
    double quiet = group.flat(block -> block.energy(ranks.quiet()));
    double scene = texture(group, ranks) * leak / (1 - leak);
    // Overlapping blocks count half.
    double scatter = Math.sqrt(4.0 / (ranks.quiet().length * group.flatCount()));
    return new Reading(
        group.flat(NoiseBlock::level),
        Math.max(0, quiet - scene),
        Math.hypot(scatter, MODEL_ERROR),
        scene);
  }

  /** A line through a variance at a level. */
  private record Fit(double level, double variance, double slope, double slopeError) {
    double at(double other) {
      return variance + slope * (other - level);
    }
  }

  /** Reweighted least squares, which gives up on readings far above the line: they are texture. */
  private static Fit fit(List<Reading> readings, boolean sloped) {
    double tiny =
        1e-9 * readings.stream().mapToDouble(r -> r.variance + r.scene).max().orElseThrow();
    double[] weights = new double[readings.size()];
    Fit fit = new Fit(0, 0, 0, 0);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      for (int i = 0; i < weights.length; i++) {
        Reading reading = readings.get(i);
        double expected = iteration == 0 ? reading.variance : fit.at(reading.level);
        double size = Math.max(expected, reading.variance / 2) + tiny;
        double error = Math.hypot(reading.scatter * size, reading.scene);
        double excess = (reading.variance - expected) / error;
        weights[i] = 1 / (error * error * (1 + excess * excess / (excess > 0 ? 4 : 16)));
      }
      fit = solve(readings, weights, sloped);
    }
    return fit;
  }

  private static Fit solve(List<Reading> readings, double[] weights, boolean sloped) {
    double total = 0;
    double level = 0;
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i];
      level += weights[i] * readings.get(i).level;
      variance += weights[i] * readings.get(i).variance;
    }
    level /= total;
    variance /= total;
    double spread = 0;
    double covariance = 0;
    for (int i = 0; i < weights.length; i++) {
      double distance = readings.get(i).level - level;
      spread += weights[i] * distance * distance;
      covariance += weights[i] * distance * (readings.get(i).variance - variance);
    }
    double slope = sloped && covariance > 0 ? covariance / spread : 0;
    return new Fit(level, variance, slope, 1 / Math.sqrt(spread));
  }
}
