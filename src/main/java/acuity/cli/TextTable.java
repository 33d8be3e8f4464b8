package acuity.cli;

import java.util.stream.Stream;

import acuity.image.NumberText;
import acuity.report.Row;
import acuity.report.Table;
import acuity.report.TableCell;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays a table out for a person. A value shares its place with its standard error. */
final class TextTable {
  private static final String ERROR_SUFFIX = "_sd";
  private static final int SCREEN_WIDTH = 100;

  /** Warnings are left out, because they have been printed in full. */
  private static final String WARNINGS = "warnings";

  /** A sentence is too long for a column, so it stands under the table. */
 private static final String TRUST = "trust";

 private TextTable() {}

  /** A line for each row; or, if only that is narrower and the screen is full, for each column. */
  static String of(Table table) {
    List<String> all = table.columns();
    List<String> columns =
        all.stream().filter(name -> !name.equals(WARNINGS) && !name.equals(TRUST) && !isErrorOf(all, name)).toList();
    List<List<String>> grid = grid(table, columns);
    String wide = aligned(grid);
    String tall = aligned(transposed(grid));
    return (width(wide) > SCREEN_WIDTH && width(tall) < width(wide) ? tall : wide) + trust(table); }

  /** The one sentence that all rows have, or else that of each row after its image and channel. */
  private static String trust(Table table) {
    List<Row> rows = table.rows().stream().filter(row -> row.cells().containsKey(TRUST)).toList();
    boolean same = rows.stream().map(row -> text(row, TRUST)).distinct().count() == 1;
    return rows.stream()
        .map(row -> (same ? "" : name(row)) + text(row, TRUST))
        .distinct()
        .map(line -> "\n" + line)
        .collect(Collectors.joining());
  }

  private static String name(Row row) {
    return Stream.of("image", "channel", "slice", "frame")
        .filter(row.cells()::containsKey)
        .map(column -> (column.equals("image") ? "" : column + " ") + text(row, column))
        .collect(Collectors.joining(", ", "", ": "));
  }

  /** These columns alone, with each line that results only once. */
  static String of(Table table, List<String> columns) {
    return aligned(grid(table, columns).stream().distinct().toList());
  }

  private static List<List<String>> grid(Table table, List<String> columns) {
    List<List<String>> grid = new ArrayList<>(List.of(columns));
    for (Row row : table.rows()) {
      grid.add(columns.stream().map(column -> text(row, column)).toList());
    }
    return grid;
  }

  private static boolean isErrorOf(List<String> columns, String name) {
    return name.endsWith(ERROR_SUFFIX)
        && columns.contains(name.substring(0, name.length() - ERROR_SUFFIX.length()));
  }

  private static String text(Row row, String column) {
    TableCell cell = row.cells().get(column);
    if (cell instanceof TableCell.Text text) {
      return text.value();
    }
    if (!(cell instanceof TableCell.Numeric number) || Double.isNaN(number.value())) {
      return "-";
    }
    String value = NumberText.rounded(number.value(), 4);
    return row.cells().get(column + ERROR_SUFFIX) instanceof TableCell.Numeric error
            && !Double.isNaN(error.value())
        ? value + " +/- " + NumberText.rounded(error.value(), 2)
        : value;
  }

  private static List<List<String>> transposed(List<List<String>> grid) {
    return IntStream.range(0, grid.get(0).size())
        .mapToObj(column -> grid.stream().map(line -> line.get(column)).toList())
        .toList();
  }

  private static String aligned(List<List<String>> grid) {
    int[] widths = new int[grid.isEmpty() ? 0 : grid.get(0).size()];
    for (List<String> line : grid) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], line.get(i).length());
      }
    }
    return grid.stream().map(line -> padded(line, widths)).collect(Collectors.joining("\n"));
  }

  private static String padded(List<String> line, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> line.get(i) + " ".repeat(widths[i] - line.get(i).length()))
        .collect(Collectors.joining("  "))
        .stripTrailing();
  }

  private static int width(String text) {
    return text.lines().mapToInt(String::length).max().orElse(0);
  }
}
