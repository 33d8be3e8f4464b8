package acuity.measure;

import acuity.image.AcuityException;

/**
 * A first description of the feature in a projection.
 *
 * @param sigma roughly that of the blur
 * @param width that of a line if it is known, or else 0
 * @param contrast the signed height of the step or line
 */
record Sketch(Feature feature, Template template, double sigma, double width, double contrast) {
  /** Pixels farther than this from a feature say nothing more about its blur. */
  static final double REACH = 200;

  private static final int MIN_STRIPS = 6;

  /** Decides between an edge and a line, and refuses what is neither. */
  static Sketch of(Projection whole, MeasureOptions options) {
    Projection profile = whole.within(REACH);
    if (profile.size() < MIN_STRIPS) {
      throw Refusals.tooFewPixels();
    }
    Template step = Template.ofStep(profile);
    Template bar = Template.ofBar(profile, 0);
    boolean wantsLine = options.feature() == Feature.LINE || options.width() > 0;
    boolean isLine =
        wantsLine ? bar.prominence() > 0.1 * Math.abs(bar.step()) : isLine(profile, step, bar);
    isLine &= hasTwoSides(profile, bar);
    Sketch sketch = isLine ? ofLine(profile, bar, options.width()) : ofEdge(step);
    if (!(Math.abs(sketch.contrast)
        > Math.max(1.5 * Math.sqrt(profile.variance()), sketch.rounding()))) {
      throw Refusals.noFeature();
    }
    if (isLine && !wantsLine && bar.width() > Math.max(6, 6 * bar.sigma())) {
      throw Refusals.twoEdges(bar.width());
    }
    sketch.refuseRival(whole);
    if (isLine && options.feature() == Feature.EDGE) {
      throw new AcuityException(
          "The ROI holds a line, or two edges close together, not one edge. Measure it as a line.");
    }
    if (wantsLine && !isLine) {
      throw new AcuityException(
          "The ROI holds an edge, not a line. Measure it as an edge, with no width.");
    }
    return sketch;
  }

  private static Sketch ofEdge(Template step) {
    return new Sketch(Feature.EDGE, step, step.sigma(), 0, step.step());
  }

  private static Sketch ofLine(Projection profile, Template bar, double width) {
    double variance = bar.sigma() * bar.sigma() + (bar.width() * bar.width() - width * width) / 12;
    double sigma = width > 0 ? Template.ofBar(profile, width).sigma() : Math.sqrt(variance);
    return new Sketch(Feature.LINE, bar, sigma, width, bar.bar());
  }

  /** The overshoot of a sharpened edge is a bar too, but explains only one side of the misfit. */
  private static boolean isLine(Projection profile, Template step, Template bar) {
    double noise = profile.size() * profile.variance();
    double height = bar.prominence() / Math.abs(bar.step());
    double gain = step.misfit() - bar.misfit();
    return gain > 25 * profile.variance()
        && (height > 1.5 || (height > 0.3 && gain > 0.7 * (step.misfit() - noise)));
  }

  private static boolean hasTwoSides(Projection profile, Template bar) {
    double half = bar.width() / 2 + bar.sigma();
    return bar.centre() - half > profile.distance()[0]
        && bar.centre() + half < profile.distance()[profile.size() - 1];
  }

  /** A contrast that single precision alone could make. */
  private double rounding() {
    return 1e-5 * (Math.abs(template.level()) + REACH * Math.abs(template.slope()));
  }

  /**
   * Looks for a second sharp change of level. The tails and ringing of a blur are about the same on
   * both sides, so a weak change counts only if the other side has nothing like it.
   */
  private void refuseRival(Projection profile) {
    double window = Math.max(1.5, 2 * template.sigma());
    double clear = template.width() / 2 + 2.5 * template.sigma() + window;
    for (double distance : profile.distance()) {
      if (Math.abs(distance - template.centre()) > clear) {
        double change = change(profile, distance, window);
        double opposite = change(profile, 2 * template.centre() - distance, window);
        if (change > 0.4 || (change > 0.12 && change > 3 * opposite)) {
          throw Refusals.twoEdges(Math.abs(distance - template.centre()));
        }
      }
    }
  }

  /** The change of level at a distance as a fraction of the contrast; 0 if noise could make it. */
  private double change(Projection profile, double distance, double window) {
    Estimate before = profile.level(distance - window, distance);
    Estimate after = profile.level(distance, distance + window);
    double change = Math.abs(after.value() - before.value());
    return change > 4 * (before.sd() + after.sd()) ? change / Math.abs(contrast) : 0;
  }
}
