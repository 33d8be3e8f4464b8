package acuity.compensate;

import acuity.image.Internal;
import acuity.measure.Estimate;
import acuity.measure.Mtf;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import acuity.survey.PooledBlur;
import acuity.survey.Site;
import java.util.Comparator;
import java.util.List;

/**
 * What is known of a channel's blur, and the features by which a result is judged.
 *
 * @param error the relative standard error of the blur's width, or NaN if the blur was given
 */
@Internal
public record BlurEvidence(BandBlur band, double error, List<MeasuredFeature> features) {
  /** The most surveyed features that are measured again. */
  private static final int MAX_JUDGES = 16;

  /** A blur that the user gave, with any ROIs that judge the result. */
  public static BlurEvidence given(BandBlur band, List<MeasuredFeature> features) {
    return new BlurEvidence(band, Double.NaN, features);
  }

  /** The blur that some ROIs show together. */
  public static BlurEvidence ofFeatures(List<MeasuredFeature> features) {
    Psf pooled = Mtf.psf(features.stream().map(MeasuredFeature::measurement).toList());
    double squares =
        features.stream().mapToDouble(f -> Math.pow(relative(f.measurement().mtf50()), 2)).sum();
    return new BlurEvidence(BandBlur.of(pooled), Math.sqrt(squares) / features.size(), features);
  }

  /**
   * A surveyed blur. If it rests on edges alone, the most precise of them judge the result. Edges
   * that needed the spectrum's help may be soft in themselves, and do not.
   */
  public static BlurEvidence ofSurvey(BandBlur band, PooledBlur pooled, List<Site> used) {
    boolean judged = pooled.basis().equals("edges");
    double errorX = relative(pooled.sigmaX());
    double errorY = relative(pooled.sigmaY());
    // Edges that all face one axis judge only that one.
    double error = judged ? Math.min(errorX, errorY) : (errorX + errorY) / 2;
    return new BlurEvidence(
        band,
        error,
        used.stream()
            .sorted(Comparator.comparingDouble(site -> relative(site.measurement().mtf50())))
            .limit(judged ? MAX_JUDGES : 0)
            .map(site -> new MeasuredFeature(site.region(), site.measurement()))
            .toList());
  }

  private static double relative(Estimate estimate) {
    return estimate.sd() / estimate.value();
  }
}
