package acuity.io.plot;

import acuity.image.NumberText;
import acuity.io.plot.PlotCanvas.Anchor;
import acuity.report.ColourScale;
import acuity.report.Figure;
import java.awt.Color;
import java.awt.geom.Rectangle2D;

/** Draws a value for each cell of an image's field, in a panel's place. Lengths are in points. */
final class MapPainter {
  private static final double WIDTH = PanelPainter.WIDTH - 40;
  private static final double HEIGHT = PanelPainter.HEIGHT - 52;
  private static final Color UNKNOWN = new Color(0xEAEAEA);

  private MapPainter() {}

  static void paint(PlotCanvas sheet, Figure.FieldMap map, double left, double top) {
    int rows = map.values().size() / map.columns();
    double width = Math.min(WIDTH, HEIGHT * map.aspect());
    double cellWidth = width / map.columns();
    double cellHeight = width / map.aspect() / rows;
    double middle = left + PanelPainter.WIDTH / 2.0;
    ColourScale shade = ColourScale.covering(map.values().stream().mapToDouble(value -> value));
    String key = map.doubtful().contains(true) ? " (? is doubtful)" : "";
    sheet.writeWithin(map.title() + key, PlotCanvas.TITLE, middle, top + 18, WIDTH);
    for (int i = 0; i < map.values().size(); i++) {
      double value = map.values().get(i);
      int row = i / map.columns();
      Rectangle2D cell =
          new Rectangle2D.Double(
              middle - width / 2 + i % map.columns() * cellWidth,
              top + 32 + row * cellHeight,
              cellWidth - 1,
              cellHeight - 1);
      sheet.pen().setColor(Double.isNaN(value) ? UNKNOWN : new Color(shade.of(value)));
      sheet.pen().fill(cell);
      String text =
          Double.isNaN(value)
              ? "none"
              : NumberText.rounded(value, 3) + (map.doubtful().get(i) ? "?" : "");
      if (sheet.width(text, PlotCanvas.SMALL) < cellWidth) {
        sheet.write(text, PlotCanvas.SMALL, cell.getCenterX(), cell.getCenterY(), Anchor.MIDDLE);
      }
    }
  }
}
