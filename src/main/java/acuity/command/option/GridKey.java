package acuity.command.option;

import acuity.image.Box;
import acuity.image.UsageException;
import acuity.image.render.Tiles;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The key {@code grid}: the cells in which a survey tells blurs apart. */
public record GridKey(int columns, int rows) {
  public static final String FORM = "N[xNY]";

  private static final int MAX_SIDE = 16;
  private static final Pattern TEXT = Pattern.compile("(\\d{1,9})(?: *+[xX,] *+(\\d{1,9}))?");

  public static GridKey parse(@Nullable String text) {
    Matcher parts = TEXT.matcher(text == null ? "1" : text);
    if (parts.matches()) {
      int columns = Integer.parseInt(parts.group(1));
      int rows = parts.group(2) == null ? columns : Integer.parseInt(parts.group(2));
      if (Math.min(columns, rows) >= 1 && Math.max(columns, rows) <= MAX_SIDE) {
        return new GridKey(columns, rows);
      }
    }
    throw UsageException.of(
        "'%s' is not a grid. Give from 1 to %d cells a side, as in 3 or 4x3.",
        String.valueOf(text), MAX_SIDE);
  }

  /** In reading order, and none if there is no division. */
  public List<Box> cells(Box image) {
    return columns * rows == 1 ? List.of() : Tiles.grid(image, columns, rows);
  }
}
