package acuity.restore;

import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.render.Tiles;
import java.util.concurrent.atomic.DoubleAccumulator;

/** Finds whether a plane has negative pixels, which decides how a deconvolution treats it. */
final class NegativeFloor {
  private NegativeFloor() {}

  /** The least pixel if that is negative, and otherwise 0. */
  static double of(Plane plane, Progress progress) {
    DoubleAccumulator floor = new DoubleAccumulator(Math::min, 0);
    Tiles.Sink search =
        (y, row) -> {
          float least = 0;
          for (float value : row) {
            if (value < least && Float.isFinite(value)) {
              least = value;
            }
          }
          floor.accumulate(least);
        };
    Tiles.read(plane, plane.bounds(), progress, tile -> search);
    return floor.get();
  }
}
