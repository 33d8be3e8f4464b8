package acuity.restore;

import acuity.image.Box;
import acuity.image.Plane;
import acuity.image.Progress;
import acuity.image.Tiles;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the step at which an iteration has settled, by trying it in memory: on the whole of a small
 * image, and on an even spread of patches of a large one.
 */
final class Convergence {
  private static final int MAX_WHOLE_AREA = 1 << 20;
  private static final int PATCHES_PER_SIDE = 8;
  private static final int PATCH_SIDE = 128;

  /** How many times a step's reach a patch measures, for its mirrored border to matter little. */
  private static final int REACHES_PER_PATCH = 8;

  private Convergence() {}

  /** A patch's estimate, with the sums of squares of its last change and of what it was before. */
  private record Patch(Plane observed, Plane estimate, double change, double size) {
    static Patch of(float[][] pixels) {
      return new Patch(Plane.of(pixels), Plane.of(pixels), 0, 0);
    }

    Patch after(Step step) {
      float[][] next = step.apply(estimate, observed).read(observed.bounds());
      Plane.Rows rows = estimate.rows(observed.bounds());
      float[] row = new float[observed.width()];
      double changes = 0;
      double sizes = 0;
      for (int y = 0; y < next.length; y++) {
        rows.read(y, row);
        for (int x = 0; x < row.length; x++) {
          double before = row[x];
          double difference = next[y][x] - before;
          if (Double.isFinite(difference)) {
            changes += difference * difference;
            sizes += before * before;
          }
        }
      }
      return new Patch(observed, Plane.of(next), changes, sizes);
    }
  }

  /** How many steps run, up to the first with ‖qₖ₊₁ − qₖ‖ < tolerance · ‖qₖ‖. */
  static int stepsNeeded(Plane observed, List<Step> steps, double tolerance, Progress progress) {
    if (tolerance == 0 || steps.size() < 2) {
      return steps.size();
    }
    int reach = Math.max(steps.get(0).reachX(), steps.get(0).reachY());
    double stages = steps.size();
    List<Patch> patches =
        Tiles.map(
            boxes(observed, reach),
            progress.part(0, 1 / stages),
            box -> Patch.of(observed.read(box)));
    for (int done = 1; done < steps.size(); done++) {
      Step step = steps.get(done - 1);
      Progress part = progress.part(done / stages, (done + 1) / stages);
      patches = Tiles.map(patches, part, patch -> patch.after(step));
      double change = patches.stream().mapToDouble(Patch::change).sum();
      double size = patches.stream().mapToDouble(Patch::size).sum();
      if (change < tolerance * tolerance * size) {
        return done;
      }
    }
    return steps.size();
  }

  private static List<Box> boxes(Plane plane, int reach) {
    if (plane.bounds().area() <= MAX_WHOLE_AREA) {
      return List.of(plane.bounds());
    }
    int total = PATCHES_PER_SIDE * PATCH_SIDE;
    int count = Math.max(2, total / Math.max(PATCH_SIDE, REACHES_PER_PATCH * reach));
    int columns = Math.min(count, (plane.width() - 1) / (total / count) + 1);
    int rows = Math.min(count, (plane.height() - 1) / (total / count) + 1);
    int cellWidth = plane.width() / columns;
    int cellHeight = plane.height() / rows;
    int width = Math.min(cellWidth, total / count);
    int height = Math.min(cellHeight, total / count);
    List<Box> boxes = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int x = column * cellWidth + (cellWidth - width) / 2;
        boxes.add(new Box(x, row * cellHeight + (cellHeight - height) / 2, width, height));
      }
    }
    return boxes;
  }
}
