package acuity.command.framework;

import acuity.image.NumberText;
import acuity.report.Row;
import acuity.report.Table;
import acuity.report.TableCell;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences on how far to trust a blur. Too long for a column, they are shown as lines. */
public final class TrustSentences {
  public static final String COLUMN = "trust";

  private TrustSentences() {}

  /** The one sentence that all rows have, or else that of each row after its image and channel. */
  public static List<String> of(Table table) {
    List<Row> rows = table.rows().stream().filter(row -> !text(row, COLUMN).isEmpty()).toList();
    boolean same = rows.stream().map(row -> text(row, COLUMN)).distinct().count() == 1;
    return rows.stream()
        .map(row -> (same ? "" : name(row)) + text(row, COLUMN))
        .distinct()
        .toList();
  }

  private static String name(Row row) {
    return Stream.of("image", "channel", "slice", "frame")
        .filter(row.cells()::containsKey)
        .map(column -> (column.equals("image") ? "" : column + " ") + text(row, column))
        .collect(Collectors.joining(", ", "", ": "));
  }

  private static String text(Row row, String column) {
    TableCell cell = row.cells().get(column);
    if (cell instanceof TableCell.Numeric number) {
      return NumberText.exact(number.value());
    }
    return cell instanceof TableCell.Text text ? text.value() : "";
  }
}
