package acuity.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One account of how sites read a blur: as a mixture of three kinds.
 *
 * <p>The ln σ of a sharp site scatters normally about the blur's ellipse, by its own error and by a
 * scatter common to all. A soft site is blurrier by any amount, and a rare one reads too sharp. So
 * the likeliest ellipse runs through the middle of the sharpest large group, which neither the soft
 * sites nor the luckiest ones move.
 */
final class EdgeMixture {
  /** The prior density of the ln σ of a site that reads too sharp. */
  private static final double SPURIOUS = 0.005;

  /** The mean excess of a soft site's ln σ. */
  private static final double SOFTNESS = 0.7;

  /** The search tries so many quantiles of σ along each axis, and climbs from the best pairs. */
  private static final int QUANTILES = 5;

  private static final int CLIMBS = 3;
  private static final int STEPS = 20;

  private final List<EdgeReading> readings;
  private final EdgePopulation population;
  private final boolean turned;
  private final double[] cosines;
  private final double[] sines;
  private final double[] errors;

  /**
   * Sets up an account.
   *
   * @param turned whether the ellipse may lie at any angle, or only along x and y
   */
  EdgeMixture(List<EdgeReading> readings, EdgePopulation population, boolean turned) {
    this.readings = readings;
    this.population = population;
    this.turned = turned;
    cosines = readings.stream().mapToDouble(r -> Math.cos(Math.toRadians(2 * r.angle()))).toArray();
    sines = readings.stream().mapToDouble(r -> Math.sin(Math.toRadians(2 * r.angle()))).toArray();
    errors =
        readings.stream().mapToDouble(r -> Math.hypot(r.error(), population.scatter())).toArray();
  }

  /**
   * How well an ellipse explains the sites.
   *
   * @param logDensity the log of the likelihood times the ellipse's prior density
   * @param sharpness each site's chance of being sharp
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Trial(EllipseParameters ellipse, double logDensity, double[] sharpness) {
    double sharpSites() {
      return Arrays.stream(sharpness).sum();
    }
  }

  EdgePopulation population() {
    return population;
  }

  boolean isTurned() {
    return turned;
  }

  Trial trial(EllipseParameters ellipse) {
    double softShare = population.softShare();
    double logDensity = logPrior(ellipse);
    double[] sharpness = new double[errors.length];
    for (int i = 0; i < sharpness.length; i++) {
      double residual = residual(ellipse, i);
      double z = residual / errors[i];
      double sharp = (1 - softShare) * Math.exp(-z * z / 2) / (errors[i] * Math.sqrt(2 * Math.PI));
      double onset = 1 / (1 + Math.exp(3 - 2 * z)); // Nearer than this, soft is as good as sharp.
      double soft = softShare * onset * Math.exp(-Math.max(0, residual) / SOFTNESS) / SOFTNESS;
      sharpness[i] = sharp / (sharp + soft + SPURIOUS);
      logDensity += Math.log(sharp + soft + SPURIOUS);
    }
    return new Trial(ellipse, logDensity, sharpness);
  }

  /** The likeliest ellipse, by expectation–maximisation from several starts and from a hint. */
  Trial peak(EllipseParameters hint) {
    Comparator<Trial> byDensity = Comparator.comparingDouble(Trial::logDensity);
    Stream<Trial> best =
        (turned ? Stream.of(0.0, 22.5, 45.0, 67.5) : Stream.of(0.0))
            .flatMap(this::starts)
            .map(this::trial)
            .sorted(byDensity.reversed())
            .limit(CLIMBS);
    return Stream.concat(best, Stream.of(trial(hint)))
        .map(this::climb)
        .max(byDensity)
        .orElseThrow();
  }

  /** The covariance of the free parameters near a trial: size, p and, if turned, q. */
  DMatrixRMaj covariance(Trial trial) {
    int free = turned ? 3 : 2;
    double[][] information = new double[free][free];
    for (int k = 0; k < free; k++) {
      // Sites that are all soft still bound the size, if only loosely.
      information[k][k] = k == 0 ? 1 / SOFTNESS : priorPrecision(trial.ellipse());
    }
    for (int i = 0; i < errors.length; i++) {
      double[] gradient = trial.ellipse().gradient(cosines[i], sines[i]);
      double weight = trial.sharpness()[i] / (errors[i] * errors[i]);
      for (int row = 0; row < free; row++) {
        for (int column = 0; column < free; column++) {
          information[row][column] += weight * (gradient[row] * gradient[column]);
        }
      }
    }
    DMatrixRMaj covariance = new DMatrixRMaj(information);
    CommonOps_DDRM.invert(covariance);
    return covariance;
  }

  /** Gauss–Newton steps, in which each site counts by its chance of being sharp. */
  private Trial climb(Trial start) {
    Trial trial = start;
    for (int step = 0; step < STEPS; step++) {
      EllipseParameters ellipse = trial.ellipse();
      double prior = priorPrecision(ellipse);
      double[] pull = {0, -prior * ellipse.p(), -prior * ellipse.q()};
      for (int i = 0; i < errors.length; i++) {
        double[] gradient = ellipse.gradient(cosines[i], sines[i]);
        double force = trial.sharpness()[i] * residual(ellipse, i) / (errors[i] * errors[i]);
        Arrays.setAll(pull, k -> pull[k] + force * gradient[k]);
      }
      DMatrixRMaj free = new DMatrixRMaj(Arrays.copyOf(pull, turned ? 3 : 2));
      trial = trial(ellipse.plus(CommonOps_DDRM.mult(covariance(trial), free, null).data));
    }
    return trial;
  }

  private Stream<EllipseParameters> starts(double angle) {
    List<Double> across = quantiles(angle + 90);
    return quantiles(angle).stream()
        .flatMap(along -> across.stream().map(other -> EllipseParameters.of(along, other, angle)));
  }

  /** Quantiles of ln σ among the sites that face a direction, or among all if none does. */
  private List<Double> quantiles(double angle) {
    List<EdgeReading> facing =
        readings.stream()
            .filter(r -> Math.cos(Math.toRadians(2 * (r.angle() - angle))) > 0)
            .toList();
    List<Double> sorted =
        (facing.isEmpty() ? readings : facing)
            .stream().map(EdgeReading::logSigma).sorted().toList();
    return IntStream.range(0, QUANTILES)
        .mapToObj(i -> sorted.get((int) (sorted.size() * (i + 0.5) / (QUANTILES + 1))))
        .distinct()
        .toList();
  }

  private double residual(EllipseParameters ellipse, int site) {
    return readings.get(site).logSigma() - ellipse.logSigma(cosines[site], sines[site]);
  }

  /** Student's t with 2 degrees of freedom: most blurs are nearly round, and a few far from it. */
  private double logPrior(EllipseParameters ellipse) {
    double scale = population.elongation();
    return turned
        ? -2 * Math.log(remoteness(ellipse)) - Math.log(2 * Math.PI * scale * scale)
        : -1.5 * Math.log(remoteness(ellipse)) - Math.log(Math.sqrt(8) * scale);
  }

  /** The precision of the normal prior that pulls as hard as Student's t does here. */
  private double priorPrecision(EllipseParameters ellipse) {
    return (turned ? 2 : 1.5) / (Math.pow(population.elongation(), 2) * remoteness(ellipse));
  }

  private double remoteness(EllipseParameters ellipse) {
    double squares = ellipse.p() * ellipse.p() + ellipse.q() * ellipse.q();
    return 1 + squares / (2 * Math.pow(population.elongation(), 2));
  }
}
