package acuity.command.result;

import acuity.compensate.MeasuredFeature;
import acuity.image.NumberText;
import acuity.measure.Measurement;
import acuity.report.OverlayMarks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lines that show on an image what was measured. */
public final class FeatureMarks {
  private static final int COLOUR = 0x00E5FF;

  private FeatureMarks() {}

  /** One line for each ROI: the last measured there, which in a photograph is the luminance's. */
  public static OverlayMarks of(List<MeasuredFeature> features) {
    Map<String, OverlayMarks.Mark> byRegion = new LinkedHashMap<>();
    features.forEach(
        feature -> byRegion.put(feature.region().toString(), of(feature.measurement(), COLOUR)));
    return new OverlayMarks(List.copyOf(byRegion.values()));
  }

  static OverlayMarks.Mark of(Measurement measured, int rgb) {
    String label = "MTF50 " + NumberText.rounded(measured.mtf50().value(), 3);
    return new OverlayMarks.Mark(label, rgb, measured.trace().x(), measured.trace().y());
  }
}
