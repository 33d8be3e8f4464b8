package acuity.filter;

import acuity.image.Box;
import acuity.image.GridMap;
import acuity.image.plane.BandedRows;
import acuity.image.plane.Plane;
import acuity.image.render.Cancellation;
import java.util.Arrays;

/**
 * A plane on a grid that is turned or sheared against its source's. The kernels act along the
 * source's axes, where the blur lies. Outside the source it is NaN.
 */
final class WarpedPlane implements Plane {
  /** Outputs are computed in squares that cover about so many source pixels to a side. */
  private static final int BLOCK = 64;

  private final Plane source;
  private final GridMap map;
  private final Box bounds;
  private final KernelSampling alongX;
  private final KernelSampling alongY;
  private final int block;

  WarpedPlane(Plane source, Kernel x, Kernel y, GridMap map, Box bounds) {
    this.source = source;
    this.map = map;
    this.bounds = bounds;
    double stepX = Math.hypot(map.xx(), map.xy());
    double stepY = Math.hypot(map.yx(), map.yy());
    alongX = KernelSampling.anywhere(stepX > 1 + 1e-9 ? x.reducing(1 / stepX) : x);
    alongY = KernelSampling.anywhere(stepY > 1 + 1e-9 ? y.reducing(1 / stepY) : y);
    block = (int) Math.ceil(BLOCK / Math.max(1, Math.max(stepX, stepY)));
  }

  /** Whether a position is within the outer edge of an image. */
  static boolean isInside(double x, double y, int width, int height) {
    return x >= -0.5 && x <= width - 0.5 && y >= -0.5 && y <= height - 0.5;
  }

  @Override
  public int width() {
    return bounds.width();
  }

  @Override
  public int height() {
    return bounds.height();
  }

  @Override
  public Rows rows(Box box) {
    return BandedRows.of(box, block, this::compute);
  }

  private Rows compute(Box outputs) {
    float[][] band = new float[outputs.height()][outputs.width()];
    for (int left = outputs.x(); left < outputs.right(); left += block) {
      Cancellation.check();
      fill(new Box(left, outputs.y(), block, block).intersect(outputs), band, left - outputs.x());
    }
    return (y, row) -> System.arraycopy(band[y - outputs.y()], 0, row, 0, outputs.width());
  }

  private void fill(Box outputs, float[][] band, int start) {
    Box covered = covered(outputs);
    if (covered.intersect(source.bounds()).isEmpty()) {
      for (int j = 0; j < outputs.height(); j++) {
        Arrays.fill(band[j], start, start + outputs.width(), Float.NaN);
      }
      return;
    }
    Box window = covered.grow(alongX.reach(), alongY.reach());
    float[][] pixels = readMirrored(window);
    float[] column = new float[2 * alongY.reach() + 1];
    for (int j = 0; j < outputs.height(); j++) {
      for (int i = 0; i < outputs.width(); i++) {
        double x = map.sourceX(outputs.x() + i, outputs.y() + j);
        double y = map.sourceY(outputs.x() + i, outputs.y() + j);
        band[j][start + i] =
            isInside(x, y, source.width(), source.height())
                ? valueAt(x, y, pixels, window, column)
                : Float.NaN;
      }
    }
  }

  /** The source pixels that are nearest to these outputs, with one to spare for rounding. */
  private Box covered(Box outputs) {
    double i = outputs.x() + (outputs.width() - 1) / 2.0;
    double j = outputs.y() + (outputs.height() - 1) / 2.0;
    double halfX =
        (Math.abs(map.xx()) * outputs.width() + Math.abs(map.xy()) * outputs.height()) / 2;
    double halfY =
        (Math.abs(map.yx()) * outputs.width() + Math.abs(map.yy()) * outputs.height()) / 2;
    return new Box((int) Math.round(map.sourceX(i, j)), (int) Math.round(map.sourceY(i, j)), 1, 1)
        .grow((int) halfX + 2, (int) halfY + 2);
  }

  private float[][] readMirrored(Box window) {
    PixelSpan columns = new PixelSpan(0, source.width() - 1);
    PixelSpan rows = new PixelSpan(0, source.height() - 1);
    PixelSpan xs = columns.mirror(new PixelSpan(window.x(), window.right() - 1));
    PixelSpan ys = rows.mirror(new PixelSpan(window.y(), window.bottom() - 1));
    Box stored = new Box(xs.first(), ys.first(), xs.length(), ys.length());
    float[][] real = source.read(stored);
    if (stored.equals(window)) {
      return real;
    }
    float[][] mirrored = new float[window.height()][window.width()];
    for (int y = 0; y < window.height(); y++) {
      float[] row = real[rows.mirror(window.y() + y) - ys.first()];
      for (int x = 0; x < window.width(); x++) {
        mirrored[y][x] = row[columns.mirror(window.x() + x) - xs.first()];
      }
    }
    return mirrored;
  }

  private float valueAt(double x, double y, float[][] pixels, Box window, float[] column) {
    int centreX = KernelSampling.nearestTo(x) - window.x();
    int centreY = KernelSampling.nearestTo(y) - window.y();
    Taps across = alongX.tapsAt(x);
    Taps down = alongY.tapsAt(y);
    float sum = 0;
    float[] weights = down.floats();
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * across.apply(pixels[centreY + down.first() + k], centreX);
    }
    if (Float.isFinite(sum)) {
      return sum;
    }
    int reach = alongY.reach();
    for (int k = -down.reach(); k <= down.reach(); k++) {
      column[reach + k] = besideGaps(pixels[centreY + k], centreX, across);
    }
    return besideGaps(column, reach, down);
  }

  private static float besideGaps(float[] line, int centre, Taps taps) {
    return Float.isFinite(line[centre]) ? GapMender.filterRun(line, centre, taps) : line[centre];
  }
}
