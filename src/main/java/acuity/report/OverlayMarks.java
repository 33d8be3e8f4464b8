package acuity.report;

import acuity.image.Internal;
import java.util.List;

/** Lines to draw over the input image, so that the user sees what was measured. */
@Internal
public record OverlayMarks(List<Mark> lines) {
  /**
   * A polyline, with pixel centres on integers.
   *
   * @param rgb its colour, as 0xRRGGBB
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Mark(String label, int rgb, double[] x, double[] y) {}
}
