package acuity.io.tiff;

import acuity.image.Calibration;
import acuity.io.imageplus.ImageJCalibration;
import java.util.Map;
import java.util.Set;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.tags.TagRational;
import net.algart.matrices.tiff.tags.Tags;
import org.apache.commons.math3.fraction.BigFraction;

/** The size of a pixel in a TIFF file, which counts pixels per unit. */
final class TiffResolution {
  private static final int NO_UNIT = 1;
  private static final int INCH = 2;
  private static final int CENTIMETRE = 3;

  /** The pixel sizes, in inches, that programs write when the real size is unknown. */
  private static final Set<Double> MEANINGLESS_INCHES = Set.of(1.0, 1.0 / 72, 1.0 / 96);

  private TiffResolution() {}

  /**
   * The pixel size that the resolution tags give, in ImageJ's unit if the description names one.
   */
  static Calibration read(TiffIFD tags, Map<String, String> description) {
    double width = size(tags, Tags.X_RESOLUTION);
    double height = size(tags, Tags.Y_RESOLUTION);
    int code = tags.optInt(Tags.RESOLUTION_UNIT, INCH);
    String unit = description.getOrDefault("unit", "");
    if (code == CENTIMETRE && unit.equals("um")) {
      return ImageJCalibration.pixelSize(1e4 * width, 1e4 * height, unit);
    }
    if (unit.isBlank() && code == CENTIMETRE) {
      unit = "cm";
    } else if (unit.isBlank() && code == INCH && !MEANINGLESS_INCHES.contains(width)) {
      unit = "inch";
    }
    return ImageJCalibration.pixelSize(width, height, unit);
  }

  /**
   * Writes the resolution tags. A unit other than the inch and the centimetre is named only in
   * ImageJ's description.
   */
  static void write(TiffIFD tags, Calibration pixel) {
    if (pixel.isKnown()) {
      tags.put(Tags.X_RESOLUTION, resolution(pixel.pixelWidth()));
      tags.put(Tags.Y_RESOLUTION, resolution(pixel.pixelHeight()));
      tags.put(
          Tags.RESOLUTION_UNIT,
          Map.of("inch", INCH, "cm", CENTIMETRE).getOrDefault(pixel.unit(), NO_UNIT));
    }
  }

  private static double size(TiffIFD tags, int tag) {
    return tags.get(tag) instanceof TagRational resolution
        ? (double) (resolution.getDenominator() & 0xFFFFFFFFL)
            / (resolution.getNumerator() & 0xFFFFFFFFL)
        : Double.NaN;
  }

  private static TagRational resolution(double size) {
    double least = 1.0 / Integer.MAX_VALUE;
    BigFraction small =
        new BigFraction(Math.max(least, Math.min(size, 1 / size)), Integer.MAX_VALUE);
    return size > 1
        ? new TagRational(small.getNumeratorAsInt(), small.getDenominatorAsInt())
        : new TagRational(small.getDenominatorAsInt(), small.getNumeratorAsInt());
  }
}
