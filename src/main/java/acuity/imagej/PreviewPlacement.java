package acuity.imagej;

import acuity.image.Attachment;
import acuity.image.Box;
import acuity.image.GridMap;
import acuity.image.Raster;
import java.awt.geom.Rectangle2D;

/**
 * Where a result is shown over its input: upright, at the input's magnification, and centred.
 *
 * @param x the result's left side, in input pixels
 * @param pixelWidth the width of a result's pixel, in input pixels
 */
record PreviewPlacement(double x, double y, double pixelWidth, double pixelHeight) {
  /** Goes through a command with its input, and so learns the result's grid. */
  private record GridTracker(GridMap map) implements Attachment {
    @Override
    public GridTracker onGrid(GridMap next) {
      return new GridTracker(next.after(map));
    }
  }

  static Raster traced(Raster input) {
    return input.with(input.metadata().with(new GridTracker(GridMap.IDENTITY)));
  }

  /** The placement of a result whose input, of this size, was {@link #traced}. */
  static PreviewPlacement of(Raster result, int width, int height) {
    GridMap map =
        result
            .metadata()
            .attachment(GridTracker.class)
            .map(GridTracker::map)
            .orElse(GridMap.IDENTITY);
    double across = Math.hypot(map.xx(), map.xy());
    double down = Math.hypot(map.yx(), map.yy());
    return new PreviewPlacement(
        start(width, result.width(), across), start(height, result.height(), down), across, down);
  }

  /** The result's pixels that cover a box of the input. They may reach beyond the result. */
  Box covering(Box input) {
    int left = (int) Math.floor((input.x() - x) / pixelWidth);
    int top = (int) Math.floor((input.y() - y) / pixelHeight);
    int right = (int) Math.ceil((input.right() - x) / pixelWidth);
    int bottom = (int) Math.ceil((input.bottom() - y) / pixelHeight);
    return new Box(left, top, right - left, bottom - top);
  }

  /** Where a box of the result lies on the input. */
  Rectangle2D.Double onInput(Box box) {
    return new Rectangle2D.Double(
        x + box.x() * pixelWidth,
        y + box.y() * pixelHeight,
        box.width() * pixelWidth,
        box.height() * pixelHeight);
  }

  /** A result that differs only by the rounding of its size shares the input's corner. */
  private static double start(int inputLength, int resultLength, double pixel) {
    double spare = inputLength - resultLength * pixel;
    return Math.abs(spare) < pixel ? 0 : spare / 2;
  }
}
