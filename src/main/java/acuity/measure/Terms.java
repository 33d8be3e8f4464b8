package acuity.measure;

import java.util.ArrayList;
import java.util.List;

/** The terms from which an ESF is built. Only the first has a net step. */
final class Terms {
  /** The second term moves light between Gaussians whose ln σ differ by this. */
  static final double WIDENING = 0.1;

  /** A prior standard deviation so large that it says nothing. */
  static final double FREE = 100;

  /** No term is narrower than this, in pixels. */
  private static final double MIN_SIGMA = 0.1;

  private Terms() {}

  /** A Gaussian step, and a change in its width. */
  static List<Term> gaussian(double sigma) {
    double ratio = Math.exp(WIDENING / 2);
    return List.of(
        Term.step(Effect.ALWAYS, FREE, sigma),
        Term.exchange(Effect.ALWAYS, 0.5 / WIDENING, sigma / ratio, sigma * ratio));
  }

  /** Every term, for a core of about this σ and pixels out to this distance. */
  static List<Term> all(double sigma, double reach) {
    List<Term> terms = new ArrayList<>(gaussian(sigma));
    addCore(terms, sigma);
    for (double z = 3; z < 15 && z * sigma < reach; z++) {
      terms.add(Term.ripple(Effect.RINGING, Math.pow(3 / z, 2) / 4, z * sigma, 0.7 * sigma));
    }
    for (double z = 1.5; z * sigma < reach / 2.5; z *= 1.5) {
      terms.add(
          Term.exchange(z < 4 ? Effect.HALO : Effect.TAILS, z < 4 ? 3 / z : 0.4, sigma, z * sigma));
    }
    for (double z = 4; z * sigma < reach / 1.5; z *= 1.6) {
      terms.add(Term.skew(Effect.LOPSIDED_TAILS, 0.1, z * sigma, z * sigma / 2.5));
    }
    terms.add(Term.lorentzian(Effect.DIFFRACTION, 2, sigma));
    return terms;
  }

  private static void addCore(List<Term> terms, double sigma) {
    for (double z = 0.5; z < 4; z += 0.75) {
      terms.add(Term.ripple(Effect.SHAPE, 0.2 * Normal.bell(z / 1.8), z * sigma, 0.75 * sigma));
      terms.add(
          Term.skew(Effect.SKEW, 0.2 * Normal.bell(z / 2.5), (z - 0.5) * sigma, 0.75 * sigma));
    }
    double fine = Math.max(MIN_SIGMA, 0.35 * sigma);
    for (double offset = fine / 2; offset < 3.2 * sigma; offset += 1.25 * fine) {
      double prior = 0.05 * Normal.bell(offset / sigma / 1.8);
      terms.add(Term.ripple(Effect.DETAIL, prior, offset, fine));
      if (offset < 2 * sigma) {
        terms.add(Term.skew(Effect.SKEW, prior / 4, offset, fine));
      }
    }
    for (double narrow = sigma / 2; narrow > Math.max(MIN_SIGMA, sigma / 20); narrow /= 2) {
      terms.add(Term.exchange(Effect.DETAIL, narrow / sigma, sigma, narrow));
    }
  }
}
