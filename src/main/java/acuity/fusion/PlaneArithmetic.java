package acuity.fusion;

import acuity.filter.GapMender;
import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import java.util.Arrays;

/** Arithmetic on planes of one size, done as they are read. */
final class PlaneArithmetic {
  private PlaneArithmetic() {}

  /** a + factor · b. */
  static Plane plus(Plane a, double factor, Plane b) {
    float weight = (float) factor;
    return Planes.combine(
        a,
        b,
        (row, other) -> {
          for (int x = 0; x < other.length; x++) {
            row[x] += weight * other[x];
          }
        });
  }

  /** The same, but a alone where b has a gap. */
  static Plane plusOrKeep(Plane a, double factor, Plane b) {
    return plus(a, factor, cleared(b));
  }

  static Plane times(Plane a, Plane b) {
    return Planes.combine(
        a,
        b,
        (row, other) -> {
          for (int x = 0; x < other.length; x++) {
            row[x] *= other[x];
          }
        });
  }

  /** (a + addA) / (b + addB). */
  static Plane quotient(Plane a, double addA, Plane b, double addB) {
    float above = (float) addA;
    float below = (float) addB;
    return Planes.combine(
        a,
        b,
        (row, other) -> {
          for (int x = 0; x < other.length; x++) {
            row[x] = (row[x] + above) / (other[x] + below);
          }
        });
  }

  /** a · b, with 0 where either has a gap. */
  static Plane timesOrZero(Plane a, Plane b) {
    return cleared(times(a, b));
  }

  /** A plane with the gaps of another too, and with none but gaps outside a box. */
  static Plane masked(Plane plane, Plane other, Box kept) {
    Plane withGaps = plus(plane, 0, other);
    return kept.equals(plane.bounds()) ? withGaps : framed(withGaps, kept);
  }

  /** With 0 for its gaps. */
  private static Plane cleared(Plane plane) {
    return Planes.over(
        plane,
        0,
        box -> {
          Plane.Rows rows = plane.rows(box);
          GapMender gaps = new GapMender(box.width());
          return (y, row) -> {
            rows.read(y, row);
            gaps.clear(row, box.width());
          };
        });
  }

  private static Plane framed(Plane plane, Box kept) {
    return Planes.over(
        plane,
        0,
        box -> {
          Box part = box.intersect(kept);
          Plane.Rows inside = part.isEmpty() ? (y, row) -> {} : plane.rows(part);
          float[] line = new float[part.width()];
          return (y, row) -> {
            Arrays.fill(row, 0, box.width(), Float.NaN);
            if (!part.isEmpty() && y >= part.y() && y < part.bottom()) {
              inside.read(y, line);
              System.arraycopy(line, 0, row, part.x() - box.x(), line.length);
            }
          };
        });
  }
}
