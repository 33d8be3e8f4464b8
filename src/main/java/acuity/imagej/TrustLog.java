package acuity.imagej;

import acuity.command.framework.TrustSentences;
import acuity.report.Table;
import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.List;

/** Repeats in the Log what a run assumed, since sentences lie out of sight in the Results table. */
final class TrustLog {
  private static final String LOG_WINDOW = "Log";
  private static final String ENCODING = "encoding";

  private TrustLog() {}

  static void write(String title, Table table) {
    if (!table.columns().contains(TrustSentences.COLUMN)) {
      return;
    }
    boolean wasOpen = WindowManager.getWindow(LOG_WINDOW) != null;
    List<String> encodings =
        table.rows().stream()
            .filter(row -> row.cells().containsKey(ENCODING))
            .map(row -> row.text(ENCODING))
            .distinct()
            .toList();
    encodings.forEach(name -> IJ.log(title + ": The encoding was taken as " + name + "."));
    TrustSentences.of(table).forEach(sentence -> IJ.log(title + ": " + sentence));
    if (!wasOpen) {
      placeUnderResults();
    }
  }

  /** ImageJ opens the Log over the Results table, and too narrow for a sentence. */
  private static void placeUnderResults() {
    Window log = WindowManager.getWindow(LOG_WINDOW);
    Window results = WindowManager.getWindow(TableWindows.RESULTS_WINDOW);
    if (log != null && results != null) {
      Rectangle screen = GUI.getMaxWindowBounds(results);
      int top =
          Math.min(
              results.getY() + results.getHeight(), screen.y + screen.height - log.getHeight());
      log.setBounds(results.getX(), top, results.getWidth(), log.getHeight());
    }
  }
}
