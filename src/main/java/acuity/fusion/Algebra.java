package acuity.fusion;

import acuity.filter.Gaps;
import acuity.image.Box;
import acuity.image.Plane;
import java.util.Arrays;

/** Arithmetic on planes of one size, done as they are read. */
final class Algebra {
  private Algebra() {}

  /** Changes a row in place, given the same row of another plane. */
  @FunctionalInterface
  private interface Operation {
    void apply(float[] row, float[] other);
  }

  /** a + factor · b. */
  static Plane plus(Plane a, double factor, Plane b) {
    float weight = (float) factor;
    return new Combined(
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
    return plus(a, factor, new Cleared(b));
  }

  static Plane times(Plane a, Plane b) {
    return new Combined(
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
    return new Combined(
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
    return new Cleared(times(a, b));
  }

  /** A plane with the gaps of another too, and with none but gaps outside a box. */
  static Plane masked(Plane plane, Plane other, Box kept) {
    Plane withGaps = plus(plane, 0, other);
    return kept.equals(plane.bounds()) ? withGaps : new Framed(withGaps, kept);
  }

  private record Combined(Plane a, Plane b, Operation operation) implements Plane {
    @Override
    public int width() {
      return a.width();
    }

    @Override
    public int height() {
      return a.height();
    }

    @Override
    public int margin() {
      return Math.max(a.margin(), b.margin());
    }

    @Override
    public Rows rows(Box box) {
      Rows first = a.rows(box);
      Rows second = b.rows(box);
      float[] other = new float[box.width()];
      return (y, row) -> {
        first.read(y, row);
        second.read(y, other);
        operation.apply(row, other);
      };
    }
  }

  /** With 0 for its gaps. */
  private record Cleared(Plane plane) implements Plane {
    @Override
    public int width() {
      return plane.width();
    }

    @Override
    public int height() {
      return plane.height();
    }

    @Override
    public Rows rows(Box box) {
      Rows rows = plane.rows(box);
      Gaps gaps = new Gaps(box.width());
      return (y, row) -> {
        rows.read(y, row);
        gaps.clear(row, box.width());
      };
    }
  }

  private record Framed(Plane plane, Box kept) implements Plane {
    @Override
    public int width() {
      return plane.width();
    }

    @Override
    public int height() {
      return plane.height();
    }

    @Override
    public Rows rows(Box box) {
      Box part = box.intersect(kept);
      Rows inside = part.isEmpty() ? (y, row) -> {} : plane.rows(part);
      float[] line = new float[part.width()];
      return (y, row) -> {
        Arrays.fill(row, 0, box.width(), Float.NaN);
        if (!part.isEmpty() && y >= part.y() && y < part.bottom()) {
          inside.read(y, line);
          System.arraycopy(line, 0, row, part.x() - box.x(), line.length);
        }
      };
    }
  }
}
