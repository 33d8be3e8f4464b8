package acuity.report;

import acuity.image.Internal;
import java.util.List;

/** Rows of results. Immutable. */
public final class Table {
  private final List<Row> rows;

  @Internal
  public Table(List<Row> rows) {
    this.rows = List.copyOf(rows);
  }

  public List<Row> rows() {
    return rows;
  }

  /** The names of the number and text columns of all rows, in order. Curves are left out. */
  public List<String> columns() {
    return rows.stream()
        .flatMap(row -> row.cells().entrySet().stream())
        .filter(cell -> !(cell.getValue() instanceof Cell.Curve))
        .map(cell -> cell.getKey())
        .distinct()
        .toList();
  }
}
