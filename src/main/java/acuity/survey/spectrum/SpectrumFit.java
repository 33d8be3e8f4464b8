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
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a {@link SpectrumModel} to the logarithm of a spectrum, by robust Gauss–Newton steps. The
 * scene's slope and the blur's exponent can stand in for each other, so both have priors.
 */
final class SpectrumFit {
  /** The slope α that scenes have on average. */
  private static final double USUAL_SLOPE = 2.2;

  /** The weights of the priors, against those of the samples, which sum to 1. */
  private static final double SLOPE_PRIOR = 0.002;

  private static final double EXPONENT_PRIOR = 0.012;
  private static final double NOISE_PRIOR = 0.001;
  private static final double WHITENESS_PRIOR = 0.001;
  private static final double DAMPING = 1e-4;

  /** A residual of ln P beyond this counts in proportion, and not by its square. */
  private static final double ROBUST = 0.3;

  /** Samples count up to this multiple of MTF50. Beyond, only those of plain noise do. */
  private static final double REACH = 3;

  private static final int GAUSSIAN_STEPS = 6;
  private static final int FREE_STEPS = 10;

  /**
   * One family's best fit.
   *
   * @param cost the mean squared residual
   */
  record Solution(BlurFamily family, double[] parameters, List<Value> values, double cost) {
    double[] blur() {
      return SpectrumModel.blurOf(parameters);
    }
  }

  private final List<Sample> samples;
  private final SpectrumModel model;

  /** A guess at ln n, from the corners of the spectrum. */
  private final double floor;

  SpectrumFit(List<Sample> samples) {
    this.samples = samples;
    model = new SpectrumModel(samples);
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
      improve(p, values, weights(p, values), step < GAUSSIAN_STEPS ? 1 : EXPONENT_PRIOR);
      values = model.at(BlurFamily.BELL, p);
    }
    return new Solution(BlurFamily.BELL, p, values, cost(values, weights(p, values)));
  }

  /** Fits another family, from a bell's fit and with its weights, so that the costs compare. */
  Solution refit(BlurFamily family, Solution bell) {
    double[] weights = weights(bell.parameters(), bell.values());
    double[] start = family.start(bell.blur());
    double[] p = Arrays.copyOf(bell.parameters(), BLUR + start.length);
    System.arraycopy(start, 0, p, BLUR, start.length);
    List<Value> values = model.at(family, p);
    for (int step = 0; step < FREE_STEPS; step++) {
      // A bell may be as steep as it likes, so that only real zeros favour another family.
 improve(p, values, weights, family == BlurFamily.BELL ? 0 : 4 * EXPONENT_PRIOR);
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
  private void improve(double[] p, List<Value> values, double[] weights, double exponentPrior) {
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
