package acuity.imagej;

import acuity.io.text.Csv;
import acuity.report.Row;
import acuity.report.Table;
import acuity.report.TableCell;
import ij.WindowManager;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Map;

/** Shows a command's tables. The main one is added to the Results table, as Measure does. */
final class TableWindows {
  static final String RESULTS_WINDOW = "Results";
  private static final int WINDOW_WIDTH = 900;
  private static final int SHOWN_DECIMALS = 4;

  /** The most that ImageJ can write. */
  private static final int SAVED_DECIMALS = 9;

  private TableWindows() {}

  static void show(Map<String, Table> tables) {
    tables.forEach(
        (name, table) -> {
          if (!name.equals(Table.MAIN)) {
            show(table, new ResultsTable(), DialogLabels.capitalised(name));
          }
        });
    Table main = tables.get(Table.MAIN);
    if (main != null) {
      show(main, ResultsTable.getResultsTable(), RESULTS_WINDOW);
    }
  }

  private static void show(Table table, ResultsTable target, String title) {
    if (table.rows().isEmpty()) {
      return;
    }
    table.columns().forEach(column -> addColumn(column, target));
    table.rows().forEach(row -> append(row, target));
    // A window keeps the text that it was given, and saving formats the numbers anew.
    setDecimals(table, target, SHOWN_DECIMALS);
    boolean wasOpen = WindowManager.getWindow(title) != null;
    target.show(title);
    ResultsTable shown = ResultsTable.getResultsTable(title);
    setDecimals(table, shown == null ? target : shown, SAVED_DECIMALS);
    Window window = WindowManager.getWindow(title);
    if (window != null) {
      // saveAs("Results") takes the table in front.
      WindowManager.setWindow(window);
      if (!wasOpen) {
        widen(window);
      }
    }
  }

  /** At ImageJ's usual width the figures would lie out of sight, beyond the names. */
  private static void widen(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    int width = Math.max(window.getWidth(), Math.min(WINDOW_WIDTH, screen.width));
    int left = Math.min(window.getX(), screen.x + screen.width - width);
    window.setBounds(left, window.getY(), width, window.getHeight());
  }

  /** ImageJ fills cells without a value with 0, which would read as a measurement. */
  private static void addColumn(String heading, ResultsTable target) {
    if (!target.columnExists(heading)) {
      int column = target.getFreeColumn(heading);
      for (int row = 0; row < target.size(); row++) {
        target.setValue(column, row, Double.NaN);
      }
    }
  }

  private static void append(Row row, ResultsTable target) {
    int index = target.size();
    target.incrementCounter();
    for (int column = 0; column <= target.getLastColumn(); column++) {
      if (target.columnExists(column)) {
        TableCell cell = row.cells().get(target.getColumnHeading(column));
        if (cell instanceof TableCell.Text text) {
          target.setValue(column, index, savable(text.value()));
        } else {
          target.setValue(
              column,
              index,
              cell instanceof TableCell.Numeric number ? number.value() : Double.NaN);
        }
      }
    }
  }

  /** ImageJ saves a cell with no regard to formulas, line ends or quotes. An ROI stays usable. */
  private static String savable(String text) {
    return text.matches("[-\\d.,;]*+")
        ? text
        : Csv.inert(text.replaceAll("\\p{Cntrl}", " ").replace('"', '\''));
  }

  /** Columns of whole numbers are left as they are. */
  private static void setDecimals(Table table, ResultsTable target, int decimals) {
    for (String heading : table.columns()) {
      int column = target.getColumnIndex(heading);
      for (int row = 0; row < target.size(); row++) {
        if (Math.abs(target.getValueAsDouble(column, row) % 1) > 0) {
          target.setDecimalPlaces(column, decimals);
        }
      }
    }
  }
}
