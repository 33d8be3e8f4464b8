package acuity.image;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
@Internal
public final class NumberText {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private NumberText() {}

  /** Reads the finite number that was given for {@code key}. */
  public static double parse(String key, String text) {
    String trimmed = text.strip();
    double value = DECIMAL.matcher(trimmed).matches() ? Double.parseDouble(trimmed) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw UsageException.of(
          "'%s' is not a number. Give %s as one, with a point for decimals, such as 1.5.",
          text, key);
    }
    return value;
  }

  /** Reads the numbers, with commas between them, that were given for {@code key}. */
  public static double[] parseList(String key, String text) {
    return Arrays.stream(text.split(",", -1)).mapToDouble(item -> parse(key, item)).toArray();
  }

  /** The shortest text that reads back as this value. */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A value for a person: whole numbers in full, others to so many significant digits. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value) || value == Math.rint(value)) {
      return exact(value);
    }
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
