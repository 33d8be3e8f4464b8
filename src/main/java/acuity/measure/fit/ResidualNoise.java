package acuity.measure.fit;

import acuity.measure.locate.FeatureShape;
import java.util.Arrays;

/**
 * The noise in the residuals of a fit, and from it the weight of each pixel.
 *
 * <p>The variance is found in zones parallel to the feature, since the bright side is often the
 * noisier and the feature itself may be ragged. Outliers lose their weight.
 */
public final class ResidualNoise {
  /** The least noise that is assumed, as a fraction of the contrast. */
  public static final double FLOOR = 1e-4;

  /** The borders of the zones on each side, in σ beyond the feature. */
  private static final double[] BORDERS = {1.5, 4, 10};

  private static final int CENTRE = BORDERS.length;
  private static final int ZONES = 2 * CENTRE + 1;

  /** A zone's variance is drawn towards the pooled one as if by this many pixels. */
  private static final double POOLING = 30;

  private static final double MAX_VARIANCE_RATIO = 50;

  /** A weight tapers to 0 between these residuals, in standard deviations. */
  private static final double SUSPECT = 3.5;

  private static final double OUTLIER = 5.5;

  private final FeatureShape shape;

  private final double[] residuals;
  private final int[] zone;
  private final double[] variance = new double[ZONES];
  private final double[] weights;
  private final double plateauVariance;

  public ResidualNoise(FeatureShape shape, double[] distance, double[] residuals, double quantum) {
    this.shape = shape;

    this.residuals = residuals;
    zone = new int[distance.length];
    Arrays.setAll(zone, i -> zoneOf(distance[i]));
    plateauVariance = estimateVariances(Math.max(FLOOR * FLOOR, quantum * quantum / 12));
    weights = new double[distance.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = trust(i) / variance[zone[i]];
    }
  }

  private int zoneOf(double signed) {
    int ring = 0;
    while (ring < CENTRE && Math.abs(signed) > shape.beyond(BORDERS[ring])) {
      ring++;
    }
    return signed < 0 ? CENTRE - ring : CENTRE + ring;
  }

  /** Fills in the zones' variances, and returns the mean of those off the centre. */
  private double estimateVariances(double floor) {
    double[] limit = limits(floor);
    double[] count = new double[ZONES];
    for (int i = 0; i < zone.length; i++) {
      if (Math.abs(residuals[i]) < limit[zone[i]]) {
        variance[zone[i]] += residuals[i] * residuals[i];
        count[zone[i]]++;
      }
    }
    double pooled =
        (Arrays.stream(variance).sum() - variance[CENTRE])
            / Math.max(1, Arrays.stream(count).sum() - count[CENTRE]);
    Arrays.setAll(variance, z -> (variance[z] + POOLING * pooled) / (count[z] + POOLING));
    double least =
        Math.max(floor, Arrays.stream(variance).max().orElseThrow() / MAX_VARIANCE_RATIO);
    Arrays.setAll(variance, z -> Math.max(least, variance[z]));
    return Math.max(floor, pooled);
  }

  /**
   * The largest residual of each zone that is not an outlier, from the octave of the median square.
   */
  private double[] limits(double floor) {
    int octaves = 64;
    int[][] histogram = new int[ZONES][octaves];
    for (int i = 0; i < zone.length; i++) {
      int octave = Math.getExponent(residuals[i] * residuals[i] / floor);
      histogram[zone[i]][Math.max(0, Math.min(octaves - 1, octave))]++;
    }
    double[] limits = new double[ZONES];
    for (int z = 0; z < ZONES; z++) {
      double wanted = 0.5 * Arrays.stream(histogram[z]).sum();
      int octave = 0;
      for (int seen = 0; seen < wanted; octave++) {
        seen += histogram[z][octave];
      }
      limits[z] = OUTLIER * Math.sqrt(Math.scalb(floor, octave));
    }
    return limits;
  }

  /** From 1 for an ordinary pixel to 0 for an outlier. */
  public double trust(int i) {
    double squared = residuals[i] * residuals[i] / variance[zone[i]];
    return squared < SUSPECT * SUSPECT
        ? 1
        : Math.max(0, (OUTLIER - Math.sqrt(squared)) / (OUTLIER - SUSPECT));
  }

  public double[] residuals() {
    return residuals;
  }

  /** The standard deviation beside the feature. */
  public double sd() {
    return Math.sqrt(plateauVariance);
  }

  /** Inverse variances, as if the noise were white. */
  public double[] weights() {
    return weights;
  }
}
