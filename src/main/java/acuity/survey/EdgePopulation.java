package acuity.survey;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the edges of an image may be like.
 *
 * @param scatter how far the ln σ of the sharp ones differ beyond their own errors
 * @param softShare the share of those that are plainly softer than the rest
 * @param elongation the scale of the prior on the blur's elongation
 * @param odds the prior probability of all this, on any scale
 */
record EdgePopulation(double scatter, double softShare, double elongation, double odds) {
  /** The scatters that are considered, from the widest down. */
  private static final List<Double> SCATTERS = List.of(0.2, 0.12, 0.07, 0.04, 0.02, 0.01);

  /** A lens varies this much over its field. Edges that scatter more are soft in themselves. */
  private static final double OPTICAL_SCATTER = 0.05;

  /** The shares of an optical scatter, and of one from soft edges, that do not average out. */
  private static final double LASTING_OPTICAL = 0.5;

  private static final double LASTING_SOFT = 0.9;

  /** Soft edges scatter to one side, so their middle reads too wide by this much of the scatter. */
  private static final double SOFT_BIAS = 0.75;

  /** Beyond this σ in pixels, the blur hides more and more of the edges' own softness. */
  private static final double HIDING_SIGMA = 0.8;

  /**
   * The populations that may have given some readings. The edges of a scene seldom agree closely,
   * and half are soft. If long, clean edges hold most of the precision, they may be those of a test
   * chart, which agree and are seldom soft, so that two of them can show an elongated blur.
   */
  static List<EdgePopulation> behind(List<EdgeReading> readings) {
    Stream<EdgePopulation> scenes =
        SCATTERS.stream().map(scatter -> new EdgePopulation(scatter, 0.55, 0.15, scatter));
    Stream<EdgePopulation> charts =
        SCATTERS.stream()
            .filter(scatter -> scatter < OPTICAL_SCATTER)
            .map(scatter -> new EdgePopulation(scatter, 0.01, 0.35, 0.002 / (scatter * scatter)));
    double majority =
        readings.stream()
            .mapToDouble(r -> (r.chartLike() ? 1 : -1) / (r.error() * r.error()))
            .sum();
    return (majority > 0 ? Stream.concat(scenes, charts) : scenes).toList();
  }

  /** The part of the scatter that comes from edges that are soft in themselves. */
  double softness() {
    return scatter > OPTICAL_SCATTER ? scatter : 0;
  }

  /** By how much the middle of the sharp edges' ln σ lies above the blur's, at a σ in pixels. */
  double bias(double sigma) {
    return SOFT_BIAS * softness() * Math.min(1, HIDING_SIGMA / sigma);
  }

  /** The standard error of ln σ that is left however many edges there are. */
  double lastingError() {
    return scatter * (scatter > OPTICAL_SCATTER ? LASTING_SOFT : LASTING_OPTICAL);
  }
}
