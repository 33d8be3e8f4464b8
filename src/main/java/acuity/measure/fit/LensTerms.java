package acuity.measure.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.BesselJ;

/**
 * Textbook optics seen through a square pixel. Many systems are close to one of these, and a single
 * term of the right shape takes up far less noise than the several general ones that it replaces.
 */
enum LensTerms {
  /** A Gaussian whose σ is the size. */
  SOFT(TermKind.APERTURE, 0),
  /** A circular pupil whose cut-off is 2.5 radians per unit of size. */
  DIFFRACTED(TermKind.DIFFRACTION, 4 / (2.5 * Math.PI)),
  /** A disc whose radius is twice the size. */
  DEFOCUSED(TermKind.DEFOCUS, 0);

  /**
   * What is left of a transfer function after its cusp is taken as 0 beyond this many radians per
   * σ.
   */
  private static final double BAND = 12;

  private static final int HARMONICS = 96;

  /** And its ESF as 0 beyond this many σ: a third of the period of the harmonics. */
  private static final double SUPPORT = 16;

  private final TermKind kind;

  /** The downward slope of the transfer function at 0, for size 1. */
  private final double cusp;

  LensTerms(TermKind kind, double cusp) {
    this.kind = kind;
    this.cusp = cusp;
  }

  TermKind kind() {
    return kind;
  }

  /** Moves light from the Gaussian of this σ to the blur of this kind that is nearest to it. */
  EsfTerm term(double sigma) {
    double size = nearestSize(sigma);
    double share = cusp * size / sigma;
    EsfTerm tails = EsfTerm.exchange(kind, 1, EsfTerm.step(sigma), EsfTerm.lorentzianStep(sigma));
    DoubleUnaryOperator rest =
        w ->
            w * sigma < BAND
                ? excess(w, size, sigma) - share * tails.transfer().applyAsDouble(w)
                : 0;
    double step = BAND / sigma / HARMONICS;
    double[] amplitudes = new double[HARMONICS];
    Arrays.setAll(amplitudes, k -> rest.applyAsDouble((k + 0.5) * step) / (Math.PI * (k + 0.5)));
    return new EsfTerm(
        kind,
        1,
        x ->
            share * tails.edge().applyAsDouble(x)
                + (Math.abs(x) < SUPPORT * sigma ? sines(amplitudes, x * step) : 0),
        w -> share * tails.transfer().applyAsDouble(w) + rest.applyAsDouble(w),
        share * tails.tail());
  }

  /** Σ aₖ sin((k + ½)θ), by the recurrence between successive sines. */
  private static double sines(double[] amplitudes, double theta) {
    double twiceCosine = 2 * Math.cos(theta);
    double sine = Math.sin(theta / 2);
    double previous = -sine;
    double sum = 0;
    for (double amplitude : amplitudes) {
      sum += amplitude * sine;
      double next = twiceCosine * sine - previous;
      previous = sine;
      sine = next;
    }
    return sum;
  }

  /**
   * The size whose edge the Gaussian G fits best, where ∫ (H − G) G dω = 0; 0 if a pixel is wider.
   */
  private double nearestSize(double sigma) {
    DoubleUnaryOperator overlap =
        size -> {
          double sum = 0;
          for (double z = 0.125; z < 4; z += 0.25) {
            sum += excess(z / sigma, size, sigma) * StandardNormal.bell(z);
          }
          return sum;
        };
    return overlap.applyAsDouble(0) > 0
        ? new BrentSolver(1e-4 * sigma).solve(100, overlap::applyAsDouble, 0, 2 * sigma)
        : 0;
  }

  /** The transfer function less the Gaussian's, at w radians per pixel. */
  private double excess(double w, double size, double sigma) {
    return w == 0
        ? 0
        : optical(w * size) * Math.sin(w / 2) / (w / 2) - StandardNormal.bell(w * sigma);
  }

  private double optical(double z) {
    return switch (this) {
      case SOFT -> StandardNormal.bell(z);
      case DIFFRACTED -> {
        double angle = Math.acos(Math.min(1, z * cusp * Math.PI / 4));
        yield (2 * angle - Math.sin(2 * angle)) / Math.PI;
      }
      case DEFOCUSED -> z == 0 ? 1 : BesselJ.value(1, 2 * z) / z;
    };
  }
}
