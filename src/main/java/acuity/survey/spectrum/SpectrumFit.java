package acuity.survey.spectrum;

import static acuity.survey.spectrum.SpectrumModel.BLUR;
import static acuity.survey.spectrum.SpectrumModel.KNOTS;
import static acuity.survey.spectrum.SpectrumModel.NOISE;
import static acuity.survey.spectrum.SpectrumModel.NOISE_FALL;
import static acuity.survey.spectrum.SpectrumModel.SLOPE;

import acuity.image.render.Cancellation;
import acuity.survey.spectrum.PowerSpectrum.Sample;
import acuity.survey.spectrum.SpectrumModel.Value;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a {@link SpectrumModel} to the logarithm of a spectrum, by robust Gauss–Newton steps. The
 * scene's slope and the blur's exponent can stand in for each other, so both have priors.
 */
final class SpectrumFit {
  /** The slope α that scenes have on average. */
  private static final double USUAL_SLOPE = 2.2;

  private static final double STEEPEST_SLOPE = 3.4;

  /** The weights of the priors, against those of the samples, which sum to 1. */
  private static final double SLOPE_PRIOR = 0.001;

  private static final double EXPONENT_PRIOR = 0.025;
  private static final double NOISE_PRIOR = 0.001;
  private static final double WHITENESS_PRIOR = 0.0005;
  private static final double DAMPING = 1e-4;

  /** A residual of ln P beyond this counts in proportion, and not by its square. */
  private static final double ROBUST = 0.3;

  /** Samples count up to this multiple of MTF50. Beyond, only those of plain noise do. */
  private static final double REACH = 3;

  /** Another family is taken if its cost is under this share of the bell's. */
  private static final double CLEARLY_BETTER = 0.9;

  /**
   * JPEG cuts off fine detail as a disc does, so a disc needs more where the noise falls so fast.
   */
  private static final double SMOOTHED_NOISE = 0.8;

  private static final double FAR_BETTER = 0.65;

  /** The least σ of a bell: that of a bare pixel, 0.31, with some softness of the scene. */
  private static final double LEAST_SIGMA = 0.34;

  /** A bell with axes beyond this ratio may be a smear, and a rounder one a disc. */
  private static final double OBLONG = 1.25;

  /** Steps in which the scene adapts to another family, before that moves. */
  private static final int SETTLING_STEPS = 3;

  /** The scene shows in a direction if its power there reaches this multiple of the noise. */
  private static final double LEAST_SIGNAL = 5;

  private static final int GAUSSIAN_STEPS = 6;
  private static final int FREE_STEPS = 10;

  /**
   * One family's best fit.
   *
   * @param cost the mean squared residual
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Solution(BlurFamily family, double[] parameters, List<Value> values, double cost) {
    double[] blur() {
      return SpectrumModel.blurOf(parameters);
    }

    /**
     * How far the slope α under a bell is beyond that of any scene. It tells of a wider blur than
     * was found.
     */
    double excessSlope() {
      return family == BlurFamily.BELL ? Math.max(0, parameters[SLOPE] - STEEPEST_SLOPE) : 0;
    }

    /** Whether the model holds, and some frequencies are well above the noise. */
    boolean showsAScene() {
      return cost < 1 && values.stream().filter(value -> value.noiseShare() < 0.2).count() >= 5;
    }
  }

  private final List<Sample> samples;
  private final int side;
  private final SpectrumModel model;

  /** A guess at ln n, from the corners of the spectrum. */
  private final double floor;

  SpectrumFit(PowerSpectrum spectrum, Halo halo) {
    samples = spectrum.samples(halo);
    side = spectrum.side();
    model = new SpectrumModel(samples, side);
    floor = meanLogPower(0.55, 1) - 0.3;
  }

  /** Fits an elliptical bell, from a round Gaussian of this σ. */
  Solution bell(double sigma) {
    double[] p = new double[BLUR + 4];
    Arrays.fill(p, 0, KNOTS, meanLogPower(0, 0.15));
    p[SLOPE] = USUAL_SLOPE;
    p[NOISE] = floor;
    p[BLUR] = 2;
    Arrays.fill(p, BLUR + 1, BLUR + 3, Math.log(sigma));
    List<Value> values = model.at(BlurFamily.BELL, p);
    for (int step = 0; step < GAUSSIAN_STEPS + FREE_STEPS; step++) {
      improve(p, values, weights(p, values), step < GAUSSIAN_STEPS ? 1 : EXPONENT_PRIOR, false);
      p[BLUR + 1] = Math.max(p[BLUR + 1], Math.log(LEAST_SIGMA));
      p[BLUR + 2] = Math.max(p[BLUR + 2], Math.log(LEAST_SIGMA));
      values = model.at(BlurFamily.BELL, p);
    }
    return new Solution(BlurFamily.BELL, p, values, cost(values, weights(p, values)));
  }

  /**
   * A disc or a smear if it fits clearly better than any bell, and than itself without its zeros.
   * Otherwise the bell.
   */
  Solution best(Solution bell) {
    return roundIfOneSided(bell).orElseGet(() -> withZeros(bell));
  }

  private Solution withZeros(Solution bell) {
    double[] weights = weights(bell.parameters(), bell.values());
    BlurFamily.Axes axes = BlurFamily.Axes.of(bell.blur());
    BlurFamily alike = axes.major() > OBLONG * axes.minor() ? BlurFamily.SMEAR : BlurFamily.DISC;
    RippleSearch ripples = new RippleSearch(samples, ripples(bell, weights), side);
    Solution rival =
        Stream.of(
                refit(model, alike, alike.start(bell.blur()), bell, weights),
                refit(model, BlurFamily.DISC, ripples.disc(), bell, weights),
                refit(model, BlurFamily.SMEAR, ripples.smear(), bell, weights))
            .min(Comparator.comparingDouble(Solution::cost))
            .orElseThrow();
    boolean mayBeJpeg =
        rival.family() == BlurFamily.DISC && bell.parameters()[NOISE_FALL] > SMOOTHED_NOISE;
    double share = mayBeJpeg ? FAR_BETTER : CLEARLY_BETTER;
    boolean wins =
        rival.cost() < share * bell.cost()
            && rival.cost()
                < share * refit(model, BlurFamily.BELL, bell.blur(), bell, weights).cost()
            && rival.cost()
                < CLEARLY_BETTER
                    * refit(
                            new SpectrumModel(samples, 0),
                            rival.family(),
                            rival.blur(),
                            bell,
                            weights)
                        .cost();
    return wins ? rival : bell;
  }

  /** A scene that runs in one direction shows no blur along itself, so that across it is taken. */
  private Optional<Solution> roundIfOneSided(Solution bell) {
    double[] p = bell.parameters().clone();
    int strongest =
        IntStream.range(0, KNOTS)
            .boxed()
            .max(Comparator.comparingDouble(knot -> signal(bell, knot)))
            .orElseThrow();
    if (signal(bell, strongest + KNOTS / 2) > LEAST_SIGNAL) {
      return Optional.empty();
    }
    double sigma = BlurFamily.Axes.of(bell.blur()).sigma(Math.PI * strongest / KNOTS);
    Arrays.fill(p, BLUR + 1, BLUR + 3, Math.log(sigma));
    p[BLUR + 3] = 0;
    return Optional.of(new Solution(BlurFamily.BELL, p, bell.values(), bell.cost()));
  }

  /** The largest power of the scene over that of the noise, within 10° of a knot. */
  private double signal(Solution fit, int knot) {
    double most = 0;
    for (int i = 0; i < samples.size(); i++) {
      double direction = Math.atan2(samples.get(i).v(), samples.get(i).u());
      if (Math.abs(Math.IEEEremainder(direction - Math.PI * knot / KNOTS, Math.PI))
          < Math.toRadians(10)) {
        most = Math.max(most, 1 / fit.values().get(i).noiseShare() - 1);
      }
    }
    return most;
  }

  /** The weighted residuals of a fit where the scene is above the noise, and else 0. */
  private double[] ripples(Solution fit, double[] weights) {
    double[] ripples = new double[weights.length];
    for (int i = 0; i < ripples.length; i++) {
      Value value = fit.values().get(i);
      double residual = samples.get(i).logPower() - value.logPower();
      ripples[i] = value.noiseShare() < 0.7 ? weights[i] * residual : 0;
    }
    return ripples;
  }

  /** Fits a family with the weights of a bell's fit, so that the costs compare. */
  private Solution refit(
      SpectrumModel model, BlurFamily family, double[] start, Solution bell, double[] weights) {
    // A bell may be much steeper here, so that only real zeros favour another family.
    double exponentPrior = family == BlurFamily.BELL ? EXPONENT_PRIOR / 8 : 2 * EXPONENT_PRIOR;
    double[] p = SpectrumModel.withBlur(bell.parameters(), start);
    List<Value> values = model.at(family, p);
    for (int step = 0; step < FREE_STEPS; step++) {
      improve(p, values, weights, exponentPrior, step < SETTLING_STEPS);
      values = model.at(family, p);
    }
    return new Solution(family, p, values, cost(values, weights));
  }

  private double[] weights(double[] p, List<Value> values) {
    double[] weights = new double[samples.size()];
    for (int i = 0; i < weights.length; i++) {
      Value value = values.get(i);
      double overMtf50 = Math.pow(-Math.log(value.blurPower()) / Math.log(4), 1 / p[BLUR]);
      double ofBlur = 1 / (1 + Math.pow(overMtf50 / REACH, 8));
      double ofNoise = 0.01 + 0.3 * Math.pow(value.noiseShare(), 8);
      weights[i] = Math.max(ofBlur, ofNoise) * Math.pow(samples.get(i).frequency(), -0.75);
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private double cost(List<Value> values, double[] weights) {
    double cost = 0;
    for (int i = 0; i < weights.length; i++) {
      double residual = samples.get(i).logPower() - values.get(i).logPower();
      cost += weights[i] * 2 * ROBUST * (Math.hypot(ROBUST, residual) - ROBUST);
    }
    return cost;
  }

  /** Takes one step, in place. */
  private void improve(
      double[] p, List<Value> values, double[] weights, double exponentPrior, boolean holdBlur) {
    Cancellation.check();
    int n = p.length;
    DMatrixRMaj normal = CommonOps_DDRM.identity(n);
    CommonOps_DDRM.scale(DAMPING, normal);
    DMatrixRMaj right = new DMatrixRMaj(n, 1);
    for (int i = 0; i < weights.length; i++) {
      double residual = samples.get(i).logPower() - values.get(i).logPower();
      double weight = weights[i] * ROBUST / Math.sqrt(ROBUST * ROBUST + residual * residual);
      double[] gradient = values.get(i).gradient();
      for (int row = 0; row < n; row++) {
        double factor = weight * gradient[row];
        right.data[row] += factor * residual;
        for (int column = 0; factor != 0 && column < n; column++) {
          normal.data[row * n + column] += factor * gradient[column];
        }
      }
    }
    addPrior(normal, right, SLOPE, SLOPE_PRIOR, USUAL_SLOPE - p[SLOPE]);
    addPrior(normal, right, NOISE, NOISE_PRIOR, floor - p[NOISE]);
    addPrior(normal, right, NOISE_FALL, WHITENESS_PRIOR, -p[NOISE_FALL]);
    addPrior(normal, right, BLUR, exponentPrior, 2 - p[BLUR]);
    for (int k = BLUR; holdBlur && k < n; k++) {
      addPrior(normal, right, k, 1e3, 0);
    }
    DMatrixRMaj step = new DMatrixRMaj(n, 1);
    CommonOps_DDRM.solve(normal, right, step);
    for (int k = 0; k < n; k++) {
      double most = k < BLUR ? 1 : 0.25;
      p[k] += Math.max(-most, Math.min(most, step.get(k)));
    }
    p[NOISE_FALL] = Math.max(0, p[NOISE_FALL]);
    p[BLUR] = Math.max(1, Math.min(4, p[BLUR]));
  }

  private static void addPrior(
      DMatrixRMaj normal, DMatrixRMaj right, int index, double weight, double offset) {
    normal.add(index, index, weight);
    right.add(index, 0, weight * offset);
  }

  private double meanLogPower(double from, double to) {
    return samples.stream()
        .filter(sample -> sample.frequency() >= from && sample.frequency() < to)
        .mapToDouble(Sample::logPower)
        .average()
        .orElseThrow();
  }
}
