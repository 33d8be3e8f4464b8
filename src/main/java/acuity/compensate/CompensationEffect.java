package acuity.compensate;

import acuity.filter.Scale;
import acuity.image.Internal;
import acuity.measure.Estimate;
import acuity.measure.Measurement;
import acuity.psf.BandBlur;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.ArrayList;
import java.util.List;

/**
 * What a compensation achieved in one channel: measured where features could be, and else
 * predicted.
 *
 * @param error the relative standard error of the blur's width, or NaN if the blur was given
 * @param predictedSd by how much that error moves the predicted MTF50, in cycles per pixel
 * @param before the features as they were measured in the input, of which there may be none
 * @param after the same features in the result
 * @param scale the enlargement, by which frequencies in the result become those of the input
 */
@Internal
public record CompensationEffect(
    BandBlur band,
    double error,
    Psf predicted,
    double predictedSd,
    double noiseDb,
    List<Measurement> before,
    List<Measurement> after,
    Scale scale) {
  /** Overshoot is sought this many EIFOVs from an edge. */
  private static final double OVERSHOOT_REACH = 5;

  public boolean isMeasured() {
    return !after.isEmpty();
  }

  public Estimate mtf50Before() {
    return isMeasured()
        ? meanMtf50(before, Scale.ONE)
        : new Estimate(mtf50(band.psf()), error * mtf50(band.psf()));
  }

  public Estimate mtf50After() {
    return isMeasured() ? meanMtf50(after, scale) : new Estimate(mtf50(predicted), predictedSd);
  }

  /** How far an edge in the result rises above its plateau, as a part of its height. */
  public double overshoot() {
    return isMeasured()
        ? after.stream().mapToDouble(Measurement::overshoot).average().orElseThrow()
        : Math.max(overshoot(predicted.x()), overshoot(predicted.y()));
  }

  /** The mean along x and y. */
  static double mtf50(Psf psf) {
    return (psf.x().mtf50() + psf.y().mtf50()) / 2;
  }

  /** Its error is at least that of the blur, since features can share a softness of their own. */
  private Estimate meanMtf50(List<Measurement> features, Scale scale) {
    List<Estimate> all = new ArrayList<>();
    for (Measurement feature : features) {
      double factor = scale.across(feature.angle());
      all.add(new Estimate(factor * feature.mtf50().value(), factor * feature.mtf50().sd()));
    }
    double mean = all.stream().mapToDouble(Estimate::value).sum() / all.size();
    double sd = Math.sqrt(all.stream().mapToDouble(e -> e.sd() * e.sd()).sum()) / all.size();
    return new Estimate(mean, error * mean > sd ? error * mean : sd);
  }

  private static double overshoot(Lsf blur) {
    double reach = OVERSHOOT_REACH * blur.eifov();
    double highest = 1;
    for (int i = 1; i <= 400; i++) {
      highest = Math.max(highest, blur.edge(reach * i / 400));
    }
    return highest - 1;
  }
}
