package acuity.io.metadata;

import acuity.image.AcuityException;
import acuity.image.NumberText;
import acuity.image.SampleType;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A no-data value as text, spelt as GDAL spells it. */
public final class NoDataText {
  private NoDataText() {}

  public static String format(double value) {
    return NumberText.exact(value).replace("NaN", "nan").replace("Infinity", "inf");
  }

  /** The value for an image of a type. The largest float may have been rounded to beyond it. */
  public static OptionalDouble parse(@Nullable String text, SampleType type) {
    OptionalDouble value = parse(text);
    double excess = Math.abs(value.orElse(0)) / Float.MAX_VALUE - 1;
    return type == SampleType.FLOAT32 && excess > 0 && excess < 1e-3
        ? OptionalDouble.of(Math.copySign(Float.MAX_VALUE, value.orElseThrow()))
        : value;
  }

  public static OptionalDouble parse(@Nullable String text) {
    if (text == null || text.isBlank()) {
      return OptionalDouble.empty();
    }
    try {
      return OptionalDouble.of(
          switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "1.#qnan", "-1.#qnan" -> Double.NaN;
            case "inf", "1.#inf" -> Double.POSITIVE_INFINITY;
            case "-inf", "-1.#inf" -> Double.NEGATIVE_INFINITY;
            default -> Double.parseDouble(text);
          });
    } catch (NumberFormatException e) {
      throw AcuityException.of(
          "The image's no-data value, '%s', is not a number. Correct it or remove it.", text);
    }
  }
}
