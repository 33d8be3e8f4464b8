package acuity.restore;

import acuity.image.Plane;
import acuity.image.Tiles;

/** One step of an iterative deconvolution. */
interface Step {
  /** The next estimate, which is computed as it is read. */
  Plane apply(Plane estimate, Plane observed);

  Blur blur();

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

  /** Changes the first row in place, given the same row of another plane. */
  @FunctionalInterface
  interface RowUpdate {
    void apply(float[] row, float[] other);
  }

  /** A plane whose rows are updated from those of another, which is as wide as the box read. */
  static Plane combine(Plane first, Plane second, RowUpdate update) {
    return new ComputedPlane(
        first,
        box -> {
          Plane.Rows firstRows = first.rows(box);
          Plane.Rows secondRows = second.rows(box);
          float[] other = new float[box.width()];
          return (y, row) -> {
            firstRows.read(y, row);
            secondRows.read(y, other);
            update.apply(row, other);
            Tiles.checkCancelled();
          };
        });
  }

  /** {@code observed} − {@code blurred}. */
  static Plane residual(Plane blurred, Plane observed) {
    return combine(
        blurred,
        observed,
        (row, g) -> {
          for (int x = 0; x < g.length; x++) {
            row[x] = g[x] - row[x];
          }
        });
  }
}
