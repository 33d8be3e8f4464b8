package acuity.restore;

import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.image.render.Cancellation;
import java.util.Arrays;

/** The latest rows of one box of a plane, kept so that several readers on one thread share them. */
final class RecentRows {
  /** How many rows are computed at a time, so that what computes them finds its data cached. */
  static final int BAND = 16;

  private final Box box;
  private final Plane.Rows source;
  private final float[][] ring;
  private final int[] rowInSlot;

  private RecentRows(Plane plane, Box box, int depth) {
    this.box = box;
    source = plane.rows(box);
    ring = new float[Math.min(depth + BAND, box.height())][box.width()];
    rowInSlot = new int[ring.length];
    Arrays.fill(rowInSlot, -1);
  }

  /**
   * A view of a plane for this thread to read within {@code box}, from top to bottom. A reader may
   * be {@code depth} rows behind the foremost.
   */
  static Plane of(Plane plane, Box box, int depth) {
    return Planes.of(plane.width(), plane.height(), new RecentRows(plane, box, depth)::rows);
  }

  private Plane.Rows rows(Box part) {
    return (y, row) -> System.arraycopy(row(y), part.x() - box.x(), row, 0, part.width());
  }

  private float[] row(int y) {
    if (rowInSlot[y % ring.length] != y) {
      for (int next = y; next < Math.min(y + BAND, box.bottom()); next++) {
        Cancellation.check();
        source.read(next, ring[next % ring.length]);
        rowInSlot[next % ring.length] = next;
      }
    }
    return ring[y % ring.length];
  }
}
