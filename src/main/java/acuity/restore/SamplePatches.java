package acuity.restore;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.render.Tiles;
import java.util.List;

/**
 * What stands for an image in planning: the whole of a small one, an even spread of a large one.
 */
final class SamplePatches {
  private static final int MAX_WHOLE_AREA = 1 << 20;
  private static final int PATCHES_PER_SIDE = 8;
  private static final int PATCH_SIDE = 128;

  /** How many times a step's reach a patch measures, for its mirrored border to matter little. */
  private static final int REACHES_PER_PATCH = 8;

  private SamplePatches() {}

  /** Copies them into memory. */
  static List<Plane> of(Plane image, int reach, Progress progress) {
    return Tiles.map(boxes(image, reach), progress, box -> Plane.of(image.read(box)));
  }

  private static List<Box> boxes(Plane plane, int reach) {
    if (plane.bounds().area() <= MAX_WHOLE_AREA) {
      return List.of(plane.bounds());
    }
    int total = PATCHES_PER_SIDE * PATCH_SIDE;
    int count = Math.max(2, total / Math.max(PATCH_SIDE, REACHES_PER_PATCH * reach));
    return Tiles.samples(plane.bounds(), total / count, count);
  }
}
