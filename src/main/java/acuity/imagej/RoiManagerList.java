package acuity.imagej;

import acuity.report.FoundRegions;
import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import ij.util.Tools;
import java.awt.GraphicsEnvironment;
import java.util.stream.IntStream;

/** Puts found ROIs in the ROI Manager, in place of those of earlier runs and beside the user's. */
final class RoiManagerList {
  private static final String OURS = "Acuity ";

  private RoiManagerList() {}

  static void add(FoundRegions found) {
    if (GraphicsEnvironment.isHeadless()) {
      return;
    }
    boolean hidden = Interpreter.isBatchMode() && RoiManager.getRawInstance() == null;
    RoiManager manager = hidden ? Interpreter.getBatchModeRoiManager() : RoiManager.getRoiManager();
    Roi[] old = manager.getRoisAsArray();
    if (IntStream.range(0, old.length).anyMatch(i -> isOurs(old[i]))) {
      manager.reset();
      IntStream.range(0, old.length)
          .filter(i -> !isOurs(old[i]))
          .forEach(i -> manager.add((ImagePlus) null, old[i], -1));
    }
    found
        .byName()
        .forEach(
            (name, region) -> {
              Roi roi =
                  new PolygonRoi(
                      Tools.toFloat(region.xs()), Tools.toFloat(region.ys()), Roi.POLYGON);
              roi.setName(OURS + name);
              manager.add((ImagePlus) null, roi, -1);
            });
  }

  private static boolean isOurs(Roi roi) {
    return roi.getName() != null && roi.getName().startsWith(OURS);
  }
}
