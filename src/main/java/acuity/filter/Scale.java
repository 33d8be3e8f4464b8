package acuity.filter;

import acuity.image.Internal;
import acuity.image.NumberText;
import acuity.image.UsageException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output pixels for each input pixel, along x and y. */
@Internal
public record Scale(double x, double y) {
  public static final Scale ONE = new Scale(1, 1);

  private static final double MIN = 0.001;
  private static final double MAX = 1000;
  private static final Pattern FRACTION = Pattern.compile("(\\d*+\\.?\\d*+)(?:/(\\d++))?");

  /** Reads {@code 2}, {@code 1.5}, {@code 17/12} or {@code 3x4}. */
  public static Scale parse(String text) {
    String[] axes = text.toLowerCase(Locale.ROOT).replace(" ", "").split("[x×]", -1);
    if (axes.length > 2) {
      throw notAScale(text);
    }
    return new Scale(axis(axes[0], text), axis(axes[axes.length - 1], text));
  }

  /** A filter that only tells the grid of a result at this scale. */
  public Filter geometry() {
    return Filter.of(Kernel.nearest()).scale(x, y);
  }

  /** The factor from a frequency across a feature at this angle in the output to the input's. */
  public double across(double degreesFromVertical) {
    double angle = Math.toRadians(degreesFromVertical);
    return x == y ? x : Math.hypot(x * Math.cos(angle), y * Math.sin(angle));
  }

  private static double axis(String part, String text) {
    Matcher fraction = FRACTION.matcher(part);
    if (!fraction.matches() || fraction.group(1).replace(".", "").isEmpty()) {
      throw notAScale(text);
    }
    double value = NumberText.parse("scale", fraction.group(1));
    value /= fraction.group(2) == null ? 1 : NumberText.parse("scale", fraction.group(2));
    if (!(value >= MIN && value <= MAX)) {
      throw UsageException.of(
          "A scale of %s is out of range. Give one from %s to %.0f.", text, MIN, MAX);
    }
    return value;
  }

  private static UsageException notAScale(String text) {
    return UsageException.of(
        "'%s' is not a scale. Give a positive one as in 2, 1.5 (with a point for decimals), 17/12, or 3x4 for x and y.",
        text);
  }
}
