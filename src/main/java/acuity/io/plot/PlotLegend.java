package acuity.io.plot;

import acuity.io.plot.PlotCanvas.Anchor;
import acuity.report.PlotSeries;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The key to a plot's labelled series, placed where it hides least. */
final class PlotLegend {
  private static final int MOST_LINES = 12;
  private static final double LINE_HEIGHT = 16;
  private static final double KEY_WIDTH = 22;
  private static final double PADDING = 6;

  /**
   * Candidate positions for the legend, as fractions across and down the plot, in order of
   * preference.
   */
  private static final double[][] PLACES = {
    {1, 0}, {0, 0}, {1, 1}, {0, 1}, {1, 0.5}, {0, 0.5}, {0.5, 0}, {0.5, 1}
  };

  private PlotLegend() {}

  /** Draws the legend within {@code plot}, clear of the points {@code taken} if it can. */
  static void draw(PlotCanvas sheet, List<PlotSeries> all, Rectangle2D plot, List<Point2D> taken) {
    List<PlotSeries> labelled = all.stream().filter(series -> !series.label().isEmpty()).toList();
    if (labelled.isEmpty()) {
      return;
    }
    int keys = labelled.size() > MOST_LINES ? MOST_LINES - 1 : labelled.size();
    List<String> lines = new ArrayList<>();
    for (PlotSeries series : labelled.subList(0, keys)) {
      lines.add(sheet.shortened(series.label(), PlotCanvas.SMALL, 0.6 * plot.getWidth()));
    }
    if (keys < labelled.size()) {
      lines.add("and " + (labelled.size() - keys) + " more");
    }
    double text =
        lines.stream().mapToDouble(s -> sheet.width(s, PlotCanvas.SMALL)).max().orElseThrow();
    Rectangle2D box =
        place(text + KEY_WIDTH + 3 * PADDING, lines.size() * LINE_HEIGHT + PADDING, plot, taken);
    drawBox(sheet.pen(), box);
    for (int i = 0; i < lines.size(); i++) {
      double x = box.getX() + PADDING;
      double y = box.getY() + PADDING / 2 + (i + 0.5) * LINE_HEIGHT;
      if (i < keys) {
        drawKey(sheet.pen(), labelled.get(i), x, y);
      }
      sheet.write(lines.get(i), PlotCanvas.SMALL, x + KEY_WIDTH + PADDING, y, Anchor.START);
    }
  }

  static Rectangle2D place(double width, double height, Rectangle2D plot, List<Point2D> taken) {
    List<Rectangle2D> boxes = new ArrayList<>();
    for (double[] place : PLACES) {
      boxes.add(
          new Rectangle2D.Double(
              plot.getX() + PADDING + place[0] * (plot.getWidth() - width - 2 * PADDING),
              plot.getY() + PADDING + place[1] * (plot.getHeight() - height - 2 * PADDING),
              width,
              height));
    }
    return Collections.min(
        boxes, Comparator.comparingLong(box -> taken.stream().filter(box::contains).count()));
  }

  private static void drawBox(Graphics2D pen, Rectangle2D box) {
    pen.setColor(new Color(255, 255, 255, 225));
    pen.fill(box);
    pen.setColor(new Color(0xCCCCCC));
    pen.setStroke(SeriesStyle.HAIRLINE);
    pen.draw(box);
  }

  private static void drawKey(Graphics2D pen, PlotSeries series, double x, double y) {
    if (series.error().length > 0) {
      SeriesStyle.drawBand(pen, series, new Rectangle2D.Double(x, y - 4, KEY_WIDTH, 8));
    }
    if (series.style() == PlotSeries.Style.DOTS) {
      for (int i = 0; i < 3; i++) {
        SeriesStyle.drawDot(pen, series, x + (i + 0.5) * KEY_WIDTH / 3, y);
      }
    } else {
      SeriesStyle.drawLine(pen, series, new Line2D.Double(x, y, x + KEY_WIDTH, y));
    }
  }
}
