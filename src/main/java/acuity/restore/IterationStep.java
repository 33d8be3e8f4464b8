package acuity.restore;

import acuity.image.plane.Plane;
import acuity.image.plane.Planes;

/** One step of an iterative deconvolution. */
interface IterationStep {
  /** The next estimate, which is computed as it is read. */
  Plane apply(Plane estimate, Plane observed);

  GridBlur blur();

  /** How many times it convolves, one after the other. */
  int passes();

  /** How far from a pixel the step reads, along x. */
  default int reachX() {
    return passes() * blur().stencil().radiusX();
  }

  /** How far from a pixel the step reads, along y. */
  default int reachY() {
    return passes() * blur().stencil().radiusY();
  }

  /** How many rows its reading may be ahead of the row that it gives. */
  default int lead() {
    return passes() * blur().lead();
  }

  /** {@code observed} − {@code blurred}. */
  static Plane residual(Plane blurred, Plane observed) {
    return Planes.combine(
        blurred,
        observed,
        (row, g) -> {
          for (int x = 0; x < g.length; x++) {
            row[x] = g[x] - row[x];
          }
        });
  }
}
