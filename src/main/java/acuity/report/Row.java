package acuity.report;

import acuity.image.Internal;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * One row of results, whose values are found by the names of their columns. Immutable and
 * thread-safe.
 */
public final class Row {
  private final Map<String, TableCell> cells;

  private Row(Map<String, TableCell> cells) {
    this.cells = new RowCells(cells);
  }

  @Internal
  public static Row empty() {
    return new Row(Map.of());
  }

  /**
   * The number in a column.
   *
   * @throws IllegalArgumentException if the row has no number of this name
   */
  public double number(String column) {
    if (cells.get(column) instanceof TableCell.Numeric cell) {
      return cell.value();
    }
    throw missing("number", column);
  }

  /**
   * The text in a column.
   *
   * @throws IllegalArgumentException if the row has no text of this name
   */
  public String text(String column) {
    if (cells.get(column) instanceof TableCell.Text cell) {
      return cell.value();
    }
    throw missing("text", column);
  }

  /**
   * A copy of the samples of a curve, such as an MTF.
   *
   * @throws IllegalArgumentException if the row has no curve of this name
   */
  public double[] curve(String column) {
    if (cells.get(column) instanceof TableCell.CurveValues cell) {
      return cell.values().stream().mapToDouble(Double::doubleValue).toArray();
    }
    throw missing("curve", column);
  }

  @Internal
  public Map<String, TableCell> cells() {
    return cells;
  }

  @Internal
  public Row with(String column, double value) {
    return with(column, new TableCell.Numeric(value));
  }

  @Internal
  public Row with(String column, String value) {
    return with(column, new TableCell.Text(value));
  }

  /** Adds a curve whose samples stay where they are. They must not change. */
  @Internal
  public Row with(String column, int size, IntToDoubleFunction sample) {
    return with(
        column,
        new TableCell.CurveValues(
            new AbstractList<>() {
              @Override
              public Double get(int index) {
                return sample.applyAsDouble(index);
              }

              @Override
              public int size() {
                return size;
              }
            }));
  }

  @Internal
  public Row with(String column, double[] values) {
    double[] own = values.clone();
    return with(column, own.length, i -> own[i]);
  }

  /** This row followed by the cells of another. */
  @Internal
  public Row with(Row more) {
    Map<String, TableCell> extended = new LinkedHashMap<>(cells);
    extended.putAll(more.cells);
    return new Row(extended);
  }

  private Row with(String column, TableCell cell) {
    return with(new Row(Map.of(column, cell)));
  }

  private IllegalArgumentException missing(String kind, String column) {
    return new IllegalArgumentException(
        "There is no " + kind + " named " + column + ". The columns are " + cells.keySet() + ".");
  }
}
