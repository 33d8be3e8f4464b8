package acuity.restore;

import acuity.image.Box;
import acuity.image.Plane;

/** q ← q + size · (g − h ∗ q), and then, if it clips, q ← max(q, 0). */
record HazeStep(Blur blur, float size, boolean clips) implements Step {
  @Override
  public int reachX() {
    return blur.x().radius();
  }

  @Override
  public int reachY() {
    return blur.y().radius();
  }

  @Override
  public Plane apply(Plane estimate, Plane observed) {
    Plane blurred = blur.apply(estimate);
    return new ComputedPlane(
        estimate, box -> rows(blurred.rows(box), estimate.rows(box), observed.rows(box), box));
  }

  private Plane.Rows rows(Plane.Rows blurred, Plane.Rows estimate, Plane.Rows observed, Box box) {
    float[] q = new float[box.width()];
    float[] g = new float[box.width()];
    return (y, row) -> {
      blurred.read(y, row);
      estimate.read(y, q);
      observed.read(y, g);
      update(row, q, g, size, clips ? 0 : Float.NEGATIVE_INFINITY);
    };
  }

  private static void update(float[] blurred, float[] q, float[] g, float size, float floor) {
    for (int x = 0; x < q.length; x++) {
      blurred[x] = Math.max(floor, q[x] + size * (g[x] - blurred[x]));
    }
  }
}
