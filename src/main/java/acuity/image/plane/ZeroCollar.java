package acuity.image.plane;

import acuity.image.Box;

/**
 * Recognises the border of zeros that surrounds a cut-out or a rotated scene. It reaches a corner,
 * and it ends in a step that no blur has touched, which a dark part of the scene cannot do.
 */
public final class ZeroCollar {
  private static final int SAMPLED_ROWS = 48;
  private static final int LEAST_STEPS = 6;

  /** A step has this many zeros on one side, and twice as many other pixels on the other. */
  private static final int RUN = 3;

  /** The first pixel of a hard step has at least this part of the level further in. */
  private static final double HARD = 0.4;

  private static final double LEAST_SHARE_HARD = 0.8;

  private int steps;
  private int hardSteps;

  private ZeroCollar() {}

  public static boolean surrounds(Plane plane) {
    if (!hasZeroCorner(plane)) {
      return false;
    }
    ZeroCollar collar = new ZeroCollar();
    Plane.Rows rows = plane.rows(plane.bounds());
    float[] row = new float[plane.width()];
    int count = Math.min(SAMPLED_ROWS, plane.height());
    for (long i = 0; i < count; i++) {
      rows.read((int) (i * plane.height() / count), row);
      collar.inspect(row, 0, 1);
      collar.inspect(row, row.length - 1, -1);
    }
    return collar.steps >= LEAST_STEPS && collar.hardSteps >= LEAST_SHARE_HARD * collar.steps;
  }

  private static boolean hasZeroCorner(Plane plane) {
    for (int y : new int[] {0, plane.height() - 1}) {
      for (int x : new int[] {0, plane.width() - 1}) {
        if (plane.read(new Box(x, y, 1, 1))[0][0] == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Walks in from one end of a row to the first pixel that is not zero. */
  private void inspect(float[] row, int end, int direction) {
    int zeros = 0;
    while (zeros < row.length && row[end + direction * zeros] == 0) {
      zeros++;
    }
    if (zeros < RUN || zeros + 2 * RUN > row.length) {
      return;
    }
    int first = end + direction * zeros;
    boolean hard = row[first] >= HARD * row[first + direction * RUN];
    for (int i = 0; i < 2 * RUN; i++) {
      hard &= row[first + direction * i] > 0;
    }
    steps++;
    hardSteps += hard ? 1 : 0;
  }
}
