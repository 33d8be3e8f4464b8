package acuity.restore;

import acuity.image.plane.Plane;
import acuity.image.plane.Planes;

/**
 * q ← q · h′ ∗ (g / h ∗ q), where h′ is h turned by 180°.
 *
 * @param size the part of that change that is made
 * @param first whether it starts from a flat field, which gives h′ ∗ g at any level
 */
record LucyStep(GridBlur blur, float size, boolean first) implements IterationStep {
  /** Keeps a quotient from overflowing, which would turn its pixel into no-data. */
  private static final float MAX_QUOTIENT = 1e20f;

  @Override
  public int passes() {
    return 2;
  }

  @Override
  public Plane apply(Plane estimate, Plane observed) {
    if (first) {
      return blur.turned().apply(observed);
    }
    Plane quotient = Planes.combine(blur.forward().apply(estimate), observed, LucyStep::divide);
    return Planes.combine(blur.turned().apply(quotient), estimate, this::multiply);
  }

  private static void divide(float[] blurred, float[] g) {
    for (int x = 0; x < g.length; x++) {
      blurred[x] = blurred[x] == 0 ? 0 : Math.min(MAX_QUOTIENT, g[x] / blurred[x]);
    }
  }

  private void multiply(float[] factor, float[] q) {
    for (int x = 0; x < q.length; x++) {
      factor[x] = q[x] * (1 - size + size * factor[x]);
    }
  }
}
