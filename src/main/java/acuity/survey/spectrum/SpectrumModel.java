package acuity.survey.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The power that a blurred, sampled and noisy scene has at each sample of a spectrum:
 *
 * <pre>P(f) = n exp(−β (f² − 0.6²)/0.5²) + Σ A(θ) (|g|/0.15)^−α H(g)²</pre>
 *
 * <p>The sum is over g = f and its three nearest aliases, and ln A is linear between knots. β is 0
 * for white noise, and positive where JPEG or a camera has smoothed it. The parameters are ln A at
 * each knot, then α, ln n and β, and then those of the {@link BlurFamily}.
 */
final class SpectrumModel {
  static final int KNOTS = 24;
  static final int SLOPE = KNOTS;
  static final int NOISE = KNOTS + 1;
  static final int NOISE_FALL = KNOTS + 2;
  static final int BLUR = KNOTS + 3;

  private static final double REFERENCE = 0.15;
  private static final double DERIVATIVE_STEP = 1e-4;

  /** A frequency of the scene, which lies a share of the way from one knot to the next. */
  private record Alias(double u, double v, double logRadius, int knot, double share) {
    static Alias of(double u, double v) {
      double turn = (Math.atan2(v, u) / Math.PI + 1) * KNOTS;
      return new Alias(
          u, v, Math.log(Math.hypot(u, v) / REFERENCE), (int) turn % KNOTS, turn - (int) turn);
    }

    int nextKnot() {
      return (knot + 1) % KNOTS;
    }

    double scenePower(double[] p) {
      return Math.exp((1 - share) * p[knot] + share * p[nextKnot()] - p[SLOPE] * logRadius);
    }
  }

  /**
   * The model at one sample.
   *
   * @param noiseShare the part of the power that is noise
   * @param blurPower H² at the sample's own frequency
   * @param gradient the derivatives of ln P by the parameters
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Value(double logPower, double noiseShare, double blurPower, double[] gradient) {}

  private final List<List<Alias>> aliases;
  private final int side;

  /**
   * @param side that of the tiles, in pixels; 0 smooths every ripple away
   */
  SpectrumModel(List<PowerSpectrum.Sample> samples, int side) {
    this.side = side;
    aliases = samples.stream().map(sample -> aliases(sample.u(), sample.v())).toList();
  }

  /** The model at every sample. */
  List<Value> at(BlurFamily family, double[] parameters) {
    double[] blur = blurOf(parameters);
    DoubleBinaryOperator power = family.power(blur, side);
    DoubleBinaryOperator[] nudged = new DoubleBinaryOperator[blur.length];
    for (int k = 0; k < blur.length; k++) {
      double[] other = blur.clone();
      other[k] += DERIVATIVE_STEP;
      nudged[k] = family.power(other, side);
    }
    return aliases.stream().map(sample -> value(sample, parameters, power, nudged)).toList();
  }

  static double[] blurOf(double[] parameters) {
    return Arrays.copyOfRange(parameters, BLUR, parameters.length);
  }

  static double[] withBlur(double[] parameters, double[] blur) {
    double[] changed = Arrays.copyOf(parameters, BLUR + blur.length);
    System.arraycopy(blur, 0, changed, BLUR, blur.length);
    return changed;
  }

  private static Value value(
      List<Alias> aliases, double[] p, DoubleBinaryOperator power, DoubleBinaryOperator[] nudged) {
    Alias own = aliases.get(0);
    double fall = (own.u() * own.u() + own.v() * own.v() - 0.36) / 0.25;
    double noise = Math.exp(p[NOISE] - p[NOISE_FALL] * fall);
    double[] gradient = new double[p.length];
    gradient[NOISE] = noise;
    gradient[NOISE_FALL] = -noise * fall;
    double total = noise;
    for (Alias g : aliases) {
      double scene = g.scenePower(p);
      double blur = power.applyAsDouble(g.u(), g.v());
      double term = scene * blur;
      if (term < 1e-4 * total) {
        continue; // Most aliases are negligible, and their derivatives are the cost of the fit.
      }
      total += term;
      gradient[g.knot()] += term * (1 - g.share());
      gradient[g.nextKnot()] += term * g.share();
      gradient[SLOPE] -= term * g.logRadius();
      for (int k = 0; k < nudged.length; k++) {
        gradient[BLUR + k] +=
            scene * (nudged[k].applyAsDouble(g.u(), g.v()) - blur) / DERIVATIVE_STEP;
      }
    }
    for (int k = 0; k < gradient.length; k++) {
      gradient[k] /= total;
    }
    return new Value(
        Math.log(total), noise / total, power.applyAsDouble(own.u(), own.v()), gradient);
  }

  private static List<Alias> aliases(double u, double v) {
    double otherU = u > 0 ? u - 1 : u + 1;
    double otherV = v > 0 ? v - 1 : v + 1;
    return List.of(
        Alias.of(u, v), Alias.of(otherU, v), Alias.of(u, otherV), Alias.of(otherU, otherV));
  }
}
