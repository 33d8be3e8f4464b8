package acuity.compensate;

import acuity.image.Internal;
import acuity.measure.Mtf;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import acuity.survey.Site;
import java.util.Comparator;
import java.util.List;

/** What is known of a channel's blur, and the features by which a result is judged. */
@Internal
public record BlurEvidence(BandBlur band, List<MeasuredFeature> features) {
  /** The most surveyed features that are measured again. */
  private static final int MAX_JUDGES = 16;

  /** The blur that some ROIs show together. */
  public static BlurEvidence ofFeatures(List<MeasuredFeature> features) {
    Psf pooled = Mtf.psf(features.stream().map(MeasuredFeature::measurement).toList());
    return new BlurEvidence(BandBlur.of(pooled), features);
  }

  /** A surveyed blur, to be judged by the most precise of the sites that it rests on. */
  public static BlurEvidence ofSites(BandBlur band, List<Site> used) {
    return new BlurEvidence(
        band,
        used.stream()
            .sorted(
                Comparator.comparingDouble(
                    site -> site.measurement().mtf50().sd() / site.measurement().mtf50().value()))
            .limit(MAX_JUDGES)
            .map(site -> new MeasuredFeature(site.region(), site.measurement()))
            .toList());
  }
}
