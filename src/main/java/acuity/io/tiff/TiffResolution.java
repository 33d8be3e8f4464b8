package acuity.io.tiff;

import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.NumberText;
import acuity.image.geo.Georeference;
import acuity.io.imageplus.ImageJCalibration;
import acuity.io.metadata.GdalMetadata;
import acuity.io.metadata.GdalMetadata.Item;
import java.util.ArrayList;
import java.util.List;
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
  private static final Map<String, Integer> UNITS = Map.of("inch", INCH, "cm", CENTIMETRE);

  /** The pixel sizes, in inches, that programs write when the real size is unknown. */
  private static final Set<Double> MEANINGLESS_INCHES = Set.of(1.0, 1.0 / 72, 1.0 / 96);

  // GDAL's names for the tags.
  private static final String X = GdalMetadata.TIFF_TAG + "XRESOLUTION";
  private static final String Y = GdalMetadata.TIFF_TAG + "YRESOLUTION";
  private static final String UNIT = GdalMetadata.TIFF_TAG + "RESOLUTIONUNIT";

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
      tags.put(Tags.RESOLUTION_UNIT, UNITS.getOrDefault(pixel.unit(), NO_UNIT));
    }
  }

  /** Whether an image's pixel size is the one that its place on the map gives. */
  static boolean isFromMap(ImageMetadata image) {
    return image.attachment(Georeference.class).flatMap(Georeference::transform).isPresent();
  }

  /** Whether the tags can name the unit. */
  static boolean names(String unit) {
    return UNITS.containsKey(unit);
  }

  /** Notes a resolution that does not give the pixel size, such as 72 dpi, to pass it on. */
  static ImageMetadata withNominal(TiffIFD tags, ImageMetadata image) {
    double width = size(tags, Tags.X_RESOLUTION);
    double height = size(tags, Tags.Y_RESOLUTION);
    boolean nominal = isFromMap(image) || !image.calibration().isKnown();
    if (!nominal || !Double.isFinite(1 / width + 1 / height)) {
      return image;
    }
    List<Item> items = new ArrayList<>();
    items.add(Item.ofScene(X, NumberText.exact(1 / width)));
    items.add(Item.ofScene(Y, NumberText.exact(1 / height)));
    if (tags.containsKey(Tags.RESOLUTION_UNIT)) {
      items.add(Item.ofScene(UNIT, Integer.toString(tags.optInt(Tags.RESOLUTION_UNIT, INCH))));
    }
    return GdalMetadata.of(image).with(items).attachTo(image);
  }

  /** Writes such a resolution, unless a pixel size has the tags. Returns the names of its items. */
  static List<String> writeNominal(TiffIFD tags, GdalMetadata notes) {
    double x = noted(notes, X);
    double y = noted(notes, Y);
    if (x > 0 && y > 0 && !tags.containsKey(Tags.X_RESOLUTION)) {
      tags.put(Tags.X_RESOLUTION, resolution(1 / x));
      tags.put(Tags.Y_RESOLUTION, resolution(1 / y));
      double unit = noted(notes, UNIT);
      if (unit >= NO_UNIT && unit <= CENTIMETRE) {
        tags.put(Tags.RESOLUTION_UNIT, (int) unit);
      }
    }
    return List.of(X, Y, UNIT);
  }

  /** GDAL may put words after the number, as in "2 (pixels/inch)". */
  private static double noted(GdalMetadata notes, String name) {
    String number = notes.ofScene(name).orElse("").split(" ", 2)[0];
    return number.matches("\\d{1,9}(\\.\\d++)?(E-?\\d)?") ? Double.parseDouble(number) : 0;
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
