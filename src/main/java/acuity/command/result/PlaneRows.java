package acuity.command.result;

import acuity.report.Row;
import acuity.report.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rows of a restored stack, which are noted as its planes are planned. */
public final class PlaneRows {
  private final Map<Integer, List<Row>> rows = new TreeMap<>();

  public void put(int plane, List<Row> own) {
    rows.put(plane, own);
  }

  /** The rows in the order of their planes, each with the whole image's saturated pixels. */
  public Table table(long saturated) {
    return new Table(
        rows.values().stream()
            .flatMap(List::stream)
            .map(row -> row.with("saturated", (double) saturated))
            .toList());
  }
}
