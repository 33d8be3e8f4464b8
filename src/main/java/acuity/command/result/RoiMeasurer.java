package acuity.command.result;

import acuity.filter.Scale;
import acuity.image.Encoding;
import acuity.image.NumberText;
import acuity.image.Raster;
import acuity.image.Region;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.image.render.Tiles;
import acuity.measure.Feature;
import acuity.measure.MeasureOptions;
import acuity.measure.Measurement;
import acuity.measure.Mtf;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measures the ROIs of an image as the keys of Measure MTF and Compensate MTF ask. */
public record RoiMeasurer(Raster image, MeasureOptions options, Encoding encoding) {
  public static final String ROI =
      "A box round one edge or line, or a polygon as X1,Y1,X2,Y2,X3,Y3 and so on."
          + " Semicolons separate several.";
  public static final String FEATURE = "What the ROI holds.";
  public static final String WIDTH = "A line's true width. Without it the MTF is a lower bound.";
  public static final String ENCODING =
      "How pixel values relate to light. Most photographs are srgb.";
  public static final String GAMMA = "Light is the pixel value to this power.";
  public static final String WHITE =
      "The pixel value of white, such as 4095. Without it, the type's highest, or 1 for floats.";

  /** Data of 12 bits fill a sixteenth of 16. */
  private static final double FAINT = 1.0 / 15;

  public static MeasureOptions options(String feature, @Nullable Double width) {
    return MeasureOptions.defaults()
        .withFeature(Feature.valueOf(feature.toUpperCase(Locale.ROOT)))
        .withWidth(width == null ? 0 : width);
  }

  public static Encoding encoding(String name, double gamma, @Nullable Double white) {
    return switch (name) {
      case "srgb" -> white == null ? Encoding.SRGB : Encoding.SRGB.withWhite(white);
      case "gamma" -> Encoding.gamma(gamma);
      default -> Encoding.LINEAR;
    };
  }

  public static List<Region> regions(@Nullable String text) {
    return text == null || text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(";")).map(Region::parse).toList();
  }

  /** A plane in units of light. */
  public Plane light(int plane) {
    return encoding.decode(image.plane(plane), image.type());
  }

  /** The luminance of the photograph whose red plane this is. */
  Plane luminance(int red) {
    return Planes.luminance(light(red), light(red + 1), light(red + 2));
  }

  Measurement measure(Plane light, Region region) {
    return Mtf.measure(region.cutFrom(light), clipping());
  }

  /** The options, with the levels at which the image's type saturates. */
  MeasureOptions clipping() {
    return options.withClipping(image.type().min(), image.type().max());
  }

  /** Measures a feature again in a plane that has been resampled. */
  public Measurement measureScaled(Plane light, Finding original, Scale scale) {
    double angle = Math.toRadians(original.measured().angle());
    double width =
        options.width() / Math.hypot(Math.cos(angle) / scale.x(), Math.sin(angle) / scale.y());
    MeasureOptions scaled = options.withFeature(original.measured().feature());
    return new RoiMeasurer(image, scaled.withWidth(width), encoding)
        .measure(light, original.region().scaled(scale.x(), scale.y()));
  }

  /** A reason to think that the pixels are encoded otherwise. */
  public Optional<String> encodingDoubt() {
    if (encoding == Encoding.LINEAR && image.metadata().rgb() && image.type() == SampleType.UINT8) {
      return Optional.of(
          "Pixel values are taken as linear in light. For a photograph, set encoding to srgb.");
    }
    if (encoding != Encoding.SRGB || image.type() == SampleType.UINT8) {
      return Optional.empty();
    }
    double white = encoding.white(image.type());
    double highest =
        Tiles.samples(image.metadata().bounds(), 128, 4).stream()
            .flatMap(box -> Arrays.stream(image.plane(0).read(box)))
            .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(x -> row[x]))
            .filter(Double::isFinite)
            .max()
            .orElse(white);
    return highest > FAINT * white && highest < 2 * white
        ? Optional.empty()
        : Optional.of(
            "White is taken to be "
                + NumberText.exact(white)
                + ", but the values reach about "
                + NumberText.rounded(highest, 3)
                + ". If it is another, give it with white.");
  }
}
