package acuity.measure.locate;

import acuity.measure.Feature;
import acuity.measure.fit.EsfTerm;
import acuity.measure.fit.StandardNormal;

/**
 * The kind and size of a feature.
 *
 * @param sigma the standard deviation, in pixels, of the Gaussian nearest to the core of the blur
 * @param width a line's width in pixels if it is known, or else 0
 */
public record FeatureShape(Feature feature, double sigma, double width) {
  /** A bar this narrow, as a fraction of σ, stands for a line with no width. */
  private static final double THIN = 0.01;

  FeatureShape withSigma(double changed) {
    return new FeatureShape(feature, changed, width);
  }

  /**
   * What a term of the ESF adds to the profile. A line is two opposite edges, scaled to height 1.
   */
  public double profile(EsfTerm term, double distance) {
    if (feature == Feature.EDGE) {
      return term.edge().applyAsDouble(distance);
    }
    double half = Math.max(width, THIN * sigma) / 2;
    double bar =
        term.edge().applyAsDouble(distance + half) - term.edge().applyAsDouble(distance - half);
    return bar / (2 * StandardNormal.cumulative(half / sigma) - 1);
  }

  /** What a term adds to the step between the backgrounds on the two sides of a line. */
  public double background(EsfTerm term, double distance) {
    return (term.edge().applyAsDouble(distance + width / 2)
            + term.edge().applyAsDouble(distance - width / 2))
        / 2;
  }

  /** The distance from the centre that lies this many σ beyond the feature's own border. */
  public double beyond(double sigmas) {
    return width / 2 + sigmas * sigma;
  }
}
