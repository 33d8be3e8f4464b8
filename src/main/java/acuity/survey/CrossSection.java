package acuity.survey;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The rough form of a feature in a smoothed tile, from its mean profile. Lengths are in binned
 * pixels.
 *
 * @param centre the feature's distance from the crest that was traced
 * @param width the σ of its blur in the smoothed tile
 * @param contrast the height of the edge or line
 * @param behind the level of the side against the normal
 * @param ahead the level of the other side
 */
record CrossSection(double centre, double width, double contrast, double behind, double ahead) {
  /** The sides begin this many widths from the centre. */
  private static final double CORE = 2.5;

  private static final double STEP = 0.25;
  private static final double MAX_WIDTH = 4;
  private static final int MAX_SAMPLES = 12;

  /** The flanks of a line are at least this alike in steepness; ringing is much weaker. */
  private static final double FLANKS = 0.6;

  /** Smoothing, differencing and interpolating add this to the variance of a blur. */
  private static final double ADDED_VARIANCE = SmoothedTile.SMOOTHING + 0.25;

  /** Empty if the segment is only the flank of something stronger, or too wide to be a feature. */
  static Optional<CrossSection> of(SmoothedTile smoothed, StraightSegment segment) {
    DoubleUnaryOperator level = across -> mean(smoothed, segment, across);
    DoubleUnaryOperator slope = d -> level.applyAsDouble(d + 0.5) - level.applyAsDouble(d - 0.5);
    double peak = slope.applyAsDouble(0);
    double width = (halfWay(slope, peak, 1) + halfWay(slope, peak, -1)) / 2.355;
    if (!(width < MAX_WIDTH)) {
      return Optional.empty();
    }
    double opposite = 0;
    double steepest = 0;
    for (double d = 1.5 * width; d < 4 * width; d += 2 * STEP) {
      for (int side = -1; side <= 1; side += 2) {
        double descent = -slope.applyAsDouble(side * d);
        opposite = descent > steepest ? side * d : opposite;
        steepest = descent > steepest ? descent : steepest;
      }
    }
    if (steepest * FLANKS > peak) {
      return Optional.empty();
    }
    boolean line = steepest > FLANKS * peak;
    return Optional.of(
        line
            ? about(level, opposite / 2, Math.abs(opposite) / 2, true)
            : about(level, 0, width, false));
  }

  /** The distance from the centre at which the sides begin. */
  double core() {
    return CORE * width;
  }

  /** The σ of the blur before smoothing. */
  double sigma() {
    return Math.sqrt(Math.max(0.1, width * width - ADDED_VARIANCE));
  }

  private static CrossSection about(
      DoubleUnaryOperator level, double centre, double width, boolean line) {
    double behind = level.applyAsDouble(centre - (CORE + 0.5) * width);
    double ahead = level.applyAsDouble(centre + (CORE + 0.5) * width);
    double contrast = line ? level.applyAsDouble(centre) - (behind + ahead) / 2 : ahead - behind;
    return new CrossSection(centre, width, Math.abs(contrast), behind, ahead);
  }

  /** How far to one side the slope falls to half of its peak; NaN if it does not. */
  private static double halfWay(DoubleUnaryOperator slope, double peak, int side) {
    double previous = peak;
    for (double d = 2 * STEP; d < 2 * MAX_WIDTH; d += 2 * STEP) {
      double here = slope.applyAsDouble(side * d);
      if (here < peak / 2) {
        return d - 2 * STEP * (peak / 2 - here) / (previous - here);
      }
      previous = here;
    }
    return Double.NaN;
  }

  /** The mean of the valid values along the middle of a segment, at a distance across. */
  private static double mean(SmoothedTile smoothed, StraightSegment segment, double across) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < MAX_SAMPLES; i++) {
      double along = 0.7 * segment.length() * ((i + 0.5) / MAX_SAMPLES - 0.5);
      double value = smoothed.at(segment, along, across);
      if (Double.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }
}
