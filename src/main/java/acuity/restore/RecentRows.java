package acuity.restore;

import acuity.image.Box;
import acuity.image.Plane;
import java.util.Arrays;

/** The latest rows of one box of a plane, kept so that several readers on one thread share them. */
final class RecentRows {
  private final Box box;
  private final Plane.Rows source;
  private final float[][] ring;
  private final int[] rowInSlot;

  private RecentRows(Plane plane, Box box, int depth) {
    this.box = box;
    source = plane.rows(box);
    ring = new float[Math.min(depth, box.height())][box.width()];
    rowInSlot = new int[ring.length];
    Arrays.fill(rowInSlot, -1);
  }

  /** A view of a plane that may be read only within {@code box}, and only by this thread. */
  static Plane of(Plane plane, Box box, int depth) {
    return new ComputedPlane(plane, new RecentRows(plane, box, depth)::rows);
  }

  private Plane.Rows rows(Box part) {
    return (y, row) -> System.arraycopy(row(y), part.x() - box.x(), row, 0, part.width());
  }

  private float[] row(int y) {
    int slot = y % ring.length;
    if (rowInSlot[slot] != y) {
      source.read(y, ring[slot]);
      rowInSlot[slot] = y;
    }
    return ring[slot];
  }
}
