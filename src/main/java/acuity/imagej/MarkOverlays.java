package acuity.imagej;

import acuity.report.OverlayMarks;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.util.Tools;
import java.awt.Color;

/** Draws a command's marks over its input, whose pixels stay as they are. */
final class MarkOverlays {
  /** How the names of our marks begin. A name is all that a saved overlay is sure to keep. */
  private static final String OURS = "Acuity: ";

  private MarkOverlays() {}

  /** Replaces the marks of earlier runs, and keeps the rest of the overlay. */
  static void draw(OverlayMarks marks, ImagePlus image) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      String name = overlay.get(i).getName();
      if (name != null && name.startsWith(OURS)) {
        overlay.remove(i);
      }
    }
    for (OverlayMarks.Mark mark : marks.lines()) {
      // ImageJ also puts the integers of a line, unlike those of an area, on pixel centres.
      Roi line = new PolygonRoi(Tools.toFloat(mark.x()), Tools.toFloat(mark.y()), Roi.POLYLINE);
      line.setName(OURS + mark.label());
      line.setStrokeColor(new Color(mark.rgb()));
      overlay.add(line);
    }
    image.setOverlay(overlay.size() == 0 ? null : overlay);
  }
}
