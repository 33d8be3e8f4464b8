package acuity.io;

import acuity.image.Box;
import acuity.image.Plane;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Planes that are made from a way to read their rows. */
final class Planes {
  private Planes() {}

  private record Lazy(int width, int height, int margin, Function<Box, Plane.Rows> open)
      implements Plane {
    @Override
    public Rows rows(Box box) {
      return open.apply(box);
    }
  }

  static Plane lazy(int width, int height, Function<Box, Plane.Rows> open) {
    return new Lazy(width, height, 0, open);
  }

  /** A plane with a function applied to every value but NaN. */
  static Plane mapped(Plane source, DoubleUnaryOperator function) {
    return new Lazy(
        source.width(),
        source.height(),
        source.margin(),
        box -> {
          Plane.Rows rows = source.rows(box);
          return (y, row) -> {
            rows.read(y, row);
            for (int x = 0; x < box.width(); x++) {
              row[x] = Float.isNaN(row[x]) ? Float.NaN : (float) function.applyAsDouble(row[x]);
            }
          };
        });
  }
}
