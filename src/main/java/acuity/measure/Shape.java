package acuity.measure;

/**
 * The kind and size of a feature.
 *
 * @param sigma that of the Gaussian nearest to the core of the blur
 * @param width that of a line if it is known, or else 0
 */
record Shape(Feature feature, double sigma, double width) {
  /** A bar this narrow, as a fraction of σ, stands for a line with no width. */
  private static final double THIN = 0.01;

  Shape withSigma(double changed) {
    return new Shape(feature, changed, width);
  }

  /**
   * What a term of the ESF adds to the profile. A line is two opposite edges, scaled to height 1.
   */
  double profile(Term term, double distance) {
    if (feature == Feature.EDGE) {
      return term.edge().applyAsDouble(distance);
    }
    double half = Math.max(width, THIN * sigma) / 2;
    double bar =
        term.edge().applyAsDouble(distance + half) - term.edge().applyAsDouble(distance - half);
    return bar / (2 * Normal.cumulative(half / sigma) - 1);
  }

  /** What a term adds to the step between the backgrounds on the two sides of a line. */
  double background(Term term, double distance) {
    return (term.edge().applyAsDouble(distance + width / 2)
            + term.edge().applyAsDouble(distance - width / 2))
        / 2;
  }

  /** The distance from the centre that lies this many σ beyond the feature's own border. */
  double beyond(double sigmas) {
    return width / 2 + sigmas * sigma;
  }
}
