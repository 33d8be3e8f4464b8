package acuity.command;

import acuity.image.Encoding;
import acuity.image.Plane;
import acuity.image.Planes;
import acuity.image.Raster;
import acuity.image.Region;
import acuity.image.SampleType;
import acuity.measure.Feature;
import acuity.measure.MeasureOptions;
import acuity.measure.Measurement;
import acuity.measure.Mtf;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Measures the ROIs of an image as the keys of Measure MTF and Compensate MTF ask. */
record Probe(Raster image, MeasureOptions options, Encoding encoding) {
  static final String ROI =
      "A box round one edge or line, or a polygon as X1,Y1,X2,Y2,X3,Y3 and so on."
          + " Semicolons separate several.";
  static final String FEATURE = "What the ROI holds.";
  static final String WIDTH = "A line's true width. Without it the MTF is a lower bound.";
  static final String ENCODING = "How pixel values relate to light. Most photographs are srgb.";
  static final String GAMMA = "Light is the pixel value to this power.";
  static final String ENCODING_DOUBT =
      "Pixel values are taken as linear in light. For a photograph, set encoding to srgb.";

  static MeasureOptions options(String feature, @Nullable Double width) {
    return MeasureOptions.defaults()
        .withFeature(Feature.valueOf(feature.toUpperCase(Locale.ROOT)))
        .withWidth(width == null ? 0 : width);
  }

  static Encoding encoding(String name, double gamma) {
    return switch (name) {
      case "srgb" -> Encoding.SRGB;
      case "gamma" -> Encoding.gamma(gamma);
      default -> Encoding.LINEAR;
    };
  }

  static List<Region> regions(@Nullable String text) {
    return text == null || text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(";")).map(Region::parse).toList();
  }

  /** A plane in units of light. */
  Plane light(int plane) {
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
  Measurement measureScaled(Plane light, Finding original, Scale scale) {
    double angle = Math.toRadians(original.measured().angle());
    double width =
        options.width() / Math.hypot(Math.cos(angle) / scale.x(), Math.sin(angle) / scale.y());
    MeasureOptions scaled = options.withFeature(original.measured().feature());
    return new Probe(image, scaled.withWidth(width), encoding)
        .measure(light, original.region().scaled(scale.x(), scale.y()));
  }

  /** Whether a photograph is taken as linear, which it seldom is. */
  boolean isEncodingDoubtful() {
    return image.metadata().rgb()
        && image.type() == SampleType.UINT8
        && encoding == Encoding.LINEAR;
  }
}
