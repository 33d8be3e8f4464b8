package acuity.survey.spectrum;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * The sharpening that an image has had already, as an unsharp mask. A spectrum cannot tell it from
 * a scene with much fine detail, but outlines overshoot.
 *
 * @param radius the σ of the mask, in pixels
 */
public record Halo(double amount, double radius) {
  static final Halo NONE = new Halo(0, 1);

  /** JPEG and bright rims make outlines overshoot by up to this share of their step. */
  private static final double LEAST_OVERSHOOT = 0.028;

  private static final double MOST_AMOUNT = 2.5;

  /**
   * Fits a Gaussian edge under an unsharp mask to an edge's rise from its middle.
   *
   * @param rise from 0 to 1, at every half of the radius
   */
  static Halo of(double[] rise, double radius) {
    Halo best = NONE;
    if (Arrays.stream(rise).max().orElseThrow() < 1 + LEAST_OVERSHOOT) {
      return best;
    }
    double least = Double.POSITIVE_INFINITY;
    for (double sigma = 0.3; sigma < 2; sigma *= 1.03) { // In radii.
      double cross = 0;
      double lobes = 0;
      double rests = 0;
      for (int i = 0; i < rise.length; i++) {
        double plain = Erf.erf(i / (Math.sqrt(8) * sigma));
        double lobe = plain - Erf.erf(i / (Math.sqrt(8) * Math.hypot(sigma, 1)));
        cross += lobe * (rise[i] - plain);
        lobes += lobe * lobe;
        rests += Math.pow(rise[i] - plain, 2);
      }
      double amount = Math.max(0, Math.min(MOST_AMOUNT, cross / lobes));
      double misfit = rests - 2 * amount * cross + amount * amount * lobes;
      if (misfit < least) {
        least = misfit;
        best = new Halo(amount, radius);
      }
    }
    return best;
  }

  public boolean isPresent() {
    return amount > 0;
  }

  /** The transfer function, at a frequency in cycles per pixel. */
  double gain(double frequency) {
    return 1 + amount * (1 - Math.exp(-2 * Math.pow(Math.PI * radius * frequency, 2)));
  }
}
