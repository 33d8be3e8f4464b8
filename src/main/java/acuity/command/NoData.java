package acuity.command;

import acuity.image.AcuityException;
import acuity.image.Collar;
import acuity.image.Numbers;
import acuity.image.Raster;
import acuity.image.SampleType;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The key {@code nodata}. */
final class NoData {
  static final String LABEL = "No-data value";
  static final String FORM = "NUMBER|none";
  static final String DESCRIPTION =
      "The value of missing pixels, in place of the image's own. NaN always counts as missing.";

  static final String COLLAR_TAKEN =
      "The border of zeros is taken as no-data. If it is data, set nodata to none.";

  private NoData() {}

  /** Whether zeros surround the scene, and neither the image nor the user says what they mean. */
  static boolean hasUntaggedCollar(@Nullable String text, Raster image) {
    return text == null && image.noData().isEmpty() && Collar.surrounds(image.plane(0));
  }

  static Raster apply(@Nullable String text, Raster image) {
    if (text == null || text.isBlank()) {
      return image;
    }
    if (text.equalsIgnoreCase("none") || text.equalsIgnoreCase("nan")) {
      return image.with(image.metadata().withNoData(OptionalDouble.empty()));
    }
    double value = Numbers.parse("nodata", text);
    SampleType type = image.type();
    if (type.isInteger()
        && (value != Math.rint(value) || value < type.min() || value > type.max())) {
      throw AcuityException.of(
          "No pixel of type %s can be %s. Give nodata as a whole number from %.0f to %.0f.",
          type.name().toLowerCase(Locale.ROOT), text, type.min(), type.max());
    }
    return image.withNoData(value);
  }
}
