package acuity.survey.spectrum;

import acuity.image.render.Cancellation;
import acuity.survey.spectrum.PowerSpectrum.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Finds the disc and the smear whose zeros best match the ripples that a bell's fit leaves in a
 * spectrum, as a cepstrum does. A fit could not find them by descent, since every ripple makes a
 * false minimum.
 */
final class RippleSearch {
  /** The least diameter or length in pixels whose ripples are looked for. */
  private static final double SHORTEST = 4;

  /** The largest, as a share of a tile's side. The window smooths finer ripples away. */
  private static final double LONGEST = 0.36;

  private static final double RADIUS_STEP = 0.1;

  /** The σ of the lens that a fit starts with, in pixels. */
  private static final double LENS = 0.5;

  private record Ripple(Sample sample, double frequency, double height) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Match(double[] blur, double score) {}

  private final List<Ripple> ripples = new ArrayList<>();
  private final double longest;

  /**
   * @param heights each sample's weighted residual
   * @param side that of a tile
   */
  RippleSearch(List<Sample> samples, double[] heights, int side) {
    longest = LONGEST * side;
    for (int i = 0; i < heights.length; i++) {
      if (heights[i] != 0) {
        ripples.add(new Ripple(samples.get(i), samples.get(i).frequency(), heights[i]));
      }
    }
  }

  /** The parameters of a {@link BlurFamily#DISC}, whose power ripples as −sin(4π r f). */
  double[] disc() {
    List<Match> matches = new ArrayList<>();
    for (double r = SHORTEST / 2; r <= longest / 2; r += RADIUS_STEP) {
      double rate = 4 * Math.PI * r;
      double[] blur = {2, Math.log(LENS), Math.log(r)};
      matches.add(new Match(blur, score(ripple -> -Math.sin(rate * ripple.frequency()))));
    }
    return best(matches);
  }

  /** Those of a {@link BlurFamily#SMEAR}, whose power ripples as −cos(2π (x u + y v)). */
  double[] smear() {
    List<Match> matches = new ArrayList<>();
    for (int y = 0; y <= longest; y++) {
      Cancellation.check();
      for (int x = (int) -longest; x <= longest; x++) {
        double length = Math.hypot(x, y);
        if (length >= SHORTEST && length <= longest) {
          double rateX = 2 * Math.PI * x;
          double rateY = 2 * Math.PI * y;
          double[] blur = {2, Math.log(LENS), Math.log(length), Math.atan2(y, x)};
          matches.add(
              new Match(
                  blur, score(r -> -Math.cos(rateX * r.sample().u() + rateY * r.sample().v()))));
        }
      }
    }
    return best(matches);
  }

  private double score(ToDoubleFunction<Ripple> pattern) {
    double score = 0;
    for (Ripple ripple : ripples) {
      score += ripple.height() * pattern.applyAsDouble(ripple);
    }
    return score;
  }

  private static double[] best(List<Match> matches) {
    return Collections.max(matches, Comparator.comparingDouble(Match::score)).blur();
  }
}
