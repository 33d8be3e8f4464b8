package acuity.restore;

import acuity.image.Plane;
import acuity.image.Progress;
import acuity.image.Tiles;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;

/** What every deconvolution does before its result is read. */
final class Planning {
  private Planning() {}

  /** Runs work that calls {@link Tiles#checkCancelled}, and reports no progress. */
  static <T> T cancellable(Progress progress, Supplier<T> work) {
    Progress silent =
        new Progress() {
          @Override
          public void report(double fraction) {}

          @Override
          public boolean isCancelled() {
            return progress.isCancelled();
          }
        };
    return Tiles.map(List.of(work), silent, Supplier::get).get(0);
  }

  /** The least pixel if that is negative, and otherwise 0. */
  static double floor(Plane plane, Progress progress) {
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
