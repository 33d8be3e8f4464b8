package acuity.report;

import acuity.image.Internal;
import java.util.List;
import java.util.Map;

/**
 * The rows of results that a command gives. Immutable and thread-safe.
 *
 * <pre>{@code
 * for (Row row : table.rows()) {
 *   System.out.println(row.number("mtf50"));
 * }
 * }</pre>
 */
public final class Table {
  /** The name of a command's main table. */
  @Internal public static final String MAIN = "results";

  private final List<Row> rows;

  @Internal
  public Table(List<Row> rows) {
    this.rows = List.copyOf(rows);
  }

  /** The main one of a command's tables, which is empty if it gave none. */
  @Internal
  public static Table main(Map<String, Table> tables) {
    return tables.getOrDefault(MAIN, new Table(List.of()));
  }

  /** The rows in the order in which the command gave them. The list cannot be changed. */
  public List<Row> rows() {
    return rows;
  }

  /** The names of the number and text columns of all rows, in order. Curves are left out. */
  public List<String> columns() {
    return rows.stream()
        .flatMap(row -> row.cells().entrySet().stream())
        .filter(cell -> !(cell.getValue() instanceof TableCell.CurveValues))
        .map(cell -> cell.getKey())
        .distinct()
        .toList();
  }
}
