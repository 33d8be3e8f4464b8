package acuity.survey;

import acuity.measure.Curve;
import acuity.measure.Measurement;
import acuity.psf.Lsf;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * The shape of the MTF that the sharp sites share, apart from its width.
 *
 * <p>It is their mean, drawn towards a Gaussian by the part of the difference that chance explains,
 * because a restoration undoes whatever it holds.
 *
 * @param scatter how far the sites' ln σ differ beyond their own errors
 * @param softness the part of that scatter that comes from edges that are soft in themselves
 */
record PooledProfile(List<Site> sites, double scatter, double softness) {
  /** Shapes are compared at so many frequencies up to this multiple of MTF50. */
  private static final int PROBES = 10;

  private static final double PROBED = 2.5;

  /** The share of the variance among the sites' shapes that does not average out. */
  private static final double LASTING = 0.1;

  /** Soft edges look like a blur with tails, by up to this much MTF for each unit of softness. */
  private static final double FALSE_TAILS = 1;

  /** Lets every site inform the shape in a direction that no site faces. */
  private static final double LEAST_SHARE = 0.01;

  /** The shape of all directions, at a σ in pixels. */
  Lsf ofAll(double sigma) {
    return lsf(sigma, site -> 1);
  }

  /** The shape in a direction in degrees, at a σ in pixels. */
  Lsf facing(double angle, double sigma) {
    return lsf(sigma, site -> site.share(angle) + LEAST_SHARE);
  }

  private Lsf lsf(double sigma, ToDoubleFunction<Site> share) {
    // The precision is squared, because the fit makes a noisy site look more Gaussian than it is.
    double[] weights =
        MathArrays.normalizeArray(
            sites.stream()
                .mapToDouble(
                    site ->
                        share.applyAsDouble(site)
                            / Math.pow(Math.hypot(site.relativeError(), scatter), 4))
                .toArray(),
            1);
    double trust = trust(weights);
    Lsf gaussian = Lsf.gaussian(sigma);
    Curve grid = sites.get(0).measurement().mtf();
    Curve mtf =
        Curve.of(
            grid.x(),
            frequency ->
                trust * mean(weights, site -> at(site, Measurement::mtf, frequency * sigma))
                    + (1 - trust) * gaussian.transfer(frequency));
    return Lsf.tabulated(grid.x(1), mtf.y());
  }

  /**
   * The share of the mean's difference from a Gaussian that is kept: none, if chance explains it.
   */
  private double trust(double[] weights) {
    Lsf gaussian = Lsf.gaussian(1);
    double count = 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
    double difference = 0;
    double chance = 0;
    for (int i = 1; i <= PROBES; i++) {
      double probe = gaussian.mtf50() * PROBED * i / PROBES;
      double mean = mean(weights, site -> at(site, Measurement::mtf, probe));
      double among = mean(weights, site -> Math.pow(at(site, Measurement::mtf, probe) - mean, 2));
      double own = mean(weights, site -> Math.pow(at(site, Measurement::mtfSd, probe), 2));
      difference += Math.pow(mean - gaussian.transfer(probe), 2);
      chance += Math.max(among / Math.max(1, count - 1), own / count) + LASTING * among;
    }
    double low = gaussian.mtf50() / 2;
    if (mean(weights, site -> at(site, Measurement::mtf, low)) < gaussian.transfer(low)) {
      chance += PROBES * Math.pow(FALSE_TAILS * softness, 2);
    }
    return difference > chance ? 1 - Math.pow(chance / difference, 2) : 0;
  }

  /** A site's curve at a frequency in cycles per σ. */
  private static double at(Site site, Function<Measurement, Curve> curve, double frequency) {
    return curve.apply(site.measurement()).at(frequency / site.measurement().sigma().value());
  }

  private double mean(double[] weights, ToDoubleFunction<Site> figure) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * figure.applyAsDouble(sites.get(i));
    }
    return sum;
  }
}
