package acuity.survey;

import acuity.image.render.Cancellation;
import acuity.measure.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The ellipse on which the sharp sites agree, and its error.
 *
 * <p>A few sites tell neither how far they scatter nor which of them are sharp. So the result is
 * the mean of the posterior over every {@link EdgeMixture}: each population, with the ellipse
 * upright or turned. The integral is taken at fixed quasi-random points round each mixture's peak.
 */
final class BlurConsensus {
  /** An error that all sites share, as from tails beyond their ROIs, as a fraction of σ. */
  private static final double COMMON_ERROR = 0.005;

  /** The prior odds of a turned ellipse against an upright one. */
  private static final double TURNED_ODDS = 0.25;

  /**
   * The ellipse is turned if its diagonals differ by this much, and by twice the standard error.
   */
  private static final double LEAST_TURN = 0.05;

  /** A mixture is left out if the log of its probability is this far under the best one's. */
  private static final double NEGLIGIBLE = 10;

  /** A blur needs this share of the best one's sharp sites, since all could be called soft. */
  private static final double LEAST_SHARP = 0.6;

  /** The points of the integral, with a Cauchy distribution along each of three axes. */
  private static final double[][] POINTS = cauchyPoints(512);

  /** The error is tabulated at so many directions in 180°. */
  private static final int DIRECTIONS = 12;

  private final double[] sharpness;
  private final double scatter;
  private final double softness;
  private final EllipseParameters ellipse;
  private final Curve errors;

  /** Needs one or more readings. */
  BlurConsensus(List<EdgeReading> readings) {
    List<Peak> peaks = peaks(readings);
    Peak best = Collections.max(peaks, Comparator.comparingDouble(Peak::logMass));
    sharpness = best.trial().sharpness();
    List<Sample> samples =
        peaks.stream()
            .filter(peak -> peak.logMass() > best.logMass() - NEGLIGIBLE)
            .flatMap(peak -> peak.samples(best).stream())
            .toList();
    scatter = rms(samples, sample -> sample.population().scatter());
    softness = rms(samples, sample -> sample.population().softness());
    double lasting =
        Math.hypot(COMMON_ERROR, rms(samples, sample -> sample.population().lastingError()));
    boolean turned = best.mixture().isTurned();
    ellipse =
        meanEllipse(
            samples.stream().filter(s -> s.mixture().isTurned() == turned).toList(), lasting);
    errors =
        Curve.of(
            Curve.range(0, 180, DIRECTIONS),
            angle -> {
              double value = ellipse.logSigma(angle);
              return Math.hypot(lasting, rms(samples, s -> s.ellipse().logSigma(angle) - value));
            });
  }

  BlurCovariance covariance() {
    return ellipse.covariance();
  }

  /** The standard error of ln σ in a direction in degrees. */
  double error(double angle) {
    return errors.at(angle - 180 * Math.floor(angle / 180));
  }

  /** Whether a reading, counted from 0, belongs to the sharp group. */
  boolean isSharp(int reading) {
    return sharpness[reading] > 0.5;
  }

  /** How far the sharp sites differ beyond their own errors, as a fraction of σ. */
  double scatter() {
    return scatter;
  }

  /** The part of the scatter that comes from edges that are soft in themselves. */
  double softness() {
    return softness;
  }

  private static List<Peak> peaks(List<EdgeReading> readings) {
    double mean = readings.stream().mapToDouble(EdgeReading::logSigma).average().orElseThrow();
    List<Peak> peaks = new ArrayList<>();
    for (boolean turned : new boolean[] {false, true}) {
      EllipseParameters hint = new EllipseParameters(mean, 0, 0);
      for (EdgePopulation population : EdgePopulation.behind(readings)) {
        Cancellation.check();
        EdgeMixture mixture = new EdgeMixture(readings, population, turned);
        double prior = population.odds() * (turned ? TURNED_ODDS : 1);
        Peak peak = Peak.of(mixture, mixture.peak(hint), Math.log(prior));
        peaks.add(peak);
        hint = peak.trial().ellipse();
      }
    }
    return peaks;
  }

  /**
   * Upright unless it is clearly turned, since the blur can then be undone along rows and columns.
   */
  private static EllipseParameters meanEllipse(List<Sample> samples, double lasting) {
    double q = mean(samples, sample -> sample.ellipse().q());
    double error = Math.hypot(lasting, rms(samples, sample -> sample.ellipse().q() - q));
    if (Math.abs(q) > Math.max(LEAST_TURN, 2 * error)) {
      return new EllipseParameters(
          mean(samples, sample -> sample.ellipse().size()),
          mean(samples, sample -> sample.ellipse().p()),
          q);
    }
    return EllipseParameters.of(
        mean(samples, sample -> sample.ellipse().logSigma(1, 0)),
        mean(samples, sample -> sample.ellipse().logSigma(-1, 0)),
        0);
  }

  private static double mean(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    double sum = 0;
    double total = 0;
    for (Sample sample : samples) {
      sum += sample.weight() * figure.applyAsDouble(sample);
      total += sample.weight();
    }
    return sum / total;
  }

  private static double rms(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    return Math.sqrt(mean(samples, sample -> Math.pow(figure.applyAsDouble(sample), 2)));
  }

  private static double[][] cauchyPoints(int count) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(3);
    return Stream.generate(sobol::nextVector)
        .limit(count)
        .map(u -> Arrays.stream(u).map(v -> Math.tan(Math.PI * (v + 0.5 / count - 0.5))).toArray())
        .toArray(double[][]::new);
  }

  /** A blur that the sites allow, with the edges' own softness taken out. */
  private record Sample(EllipseParameters ellipse, EdgeMixture mixture, double weight) {
    EdgePopulation population() {
      return mixture.population();
    }
  }

  /**
   * A mixture's likeliest ellipse.
   *
   * @param root a square root of the covariance of the free parameters there
   * @param logVolume the log of its determinant times the mixture's prior
   */
  private record Peak(
      EdgeMixture mixture, EdgeMixture.Trial trial, DMatrixRMaj root, double logVolume) {
    static Peak of(EdgeMixture mixture, EdgeMixture.Trial trial, double logPrior) {
      DMatrixRMaj root = mixture.covariance(trial);
      CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
      if (!cholesky.decompose(root)) {
        throw new IllegalStateException("The covariance of a blur is not positive definite");
      }
      return new Peak(
          mixture, trial, root, logPrior + Math.log(cholesky.computeDeterminant().real) / 2);
    }

    /** The log of the mixture's probability, by Laplace's approximation. */
    double logMass() {
      return trial.logDensity() + logVolume + root.numRows * Math.log(2 * Math.PI) / 2;
    }

    List<Sample> samples(Peak best) {
      double least = LEAST_SHARP * best.trial.sharpSites();
      double bias = mixture.population().bias(Math.exp(trial.ellipse().size()));
      List<Sample> samples = new ArrayList<>();
      for (double[] point : POINTS) {
        double[] free = Arrays.copyOf(point, root.numRows);
        double[] step = CommonOps_DDRM.mult(root, new DMatrixRMaj(free), null).data;
        EdgeMixture.Trial sample = mixture.trial(trial.ellipse().plus(step));
        if (sample.sharpSites() > least) {
          double weight = Math.exp(sample.logDensity() + logVolume - best.logMass());
          for (double offset : free) {
            weight *= Math.PI * (1 + offset * offset); // One over the density of the points.
          }
          samples.add(new Sample(sample.ellipse().plus(-bias, 0), mixture, weight));
        }
      }
      return samples;
    }
  }
}
