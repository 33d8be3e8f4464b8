package acuity.measure;

import acuity.image.Internal;
import acuity.measure.locate.LocatedFeature;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What an estimator found. The variance of any figure is {@code varianceFactor} times the sum of
 * its squared departures from {@code best} over the {@code variants}: the factor is 1 for
 * independent errors of one standard deviation each, and (n − 1)/n for a jackknife of n.
 *
 * @param profile the fitted edge or line profile, in the units of {@link LocatedFeature#levels()}
 * @param warnings the warnings that only this method gives
 */
@Internal
public record ResponseEstimate(
    SystemResponse best,
    List<SystemResponse> variants,
    double varianceFactor,
    Curve profile,
    List<String> warnings) {

  /** A variant in which the figure does not exist counts as wrong by the whole of it. */
  public Estimate of(ToDoubleFunction<SystemResponse> figure) {
    double value = figure.applyAsDouble(best);
    double sum = 0;
    for (SystemResponse variant : variants) {
      double departure = figure.applyAsDouble(variant) - value;
      sum += Double.isNaN(departure) ? value * value : departure * departure;
    }
    return new Estimate(value, Math.sqrt(varianceFactor * sum));
  }

  Curve mtfSd() {
    double[] sd = new double[best.mtf().size()];
    for (int i = 0; i < sd.length; i++) {
      int index = i;
      sd[i] = of(response -> response.mtf().y(index)).sd();
    }
    return new Curve(best.mtf().x(), sd);
  }
}
