package acuity.restore;

import acuity.image.Box;
import acuity.image.FineDetail;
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

  /** The side of the blocks that each have a noise level of their own. */
  private static final int BLOCK = 32;

  private SamplePatches() {}

  /** Copies them into memory. */
  static List<Plane> of(Plane image, int reach, Progress progress) {
    return Tiles.map(boxes(image, reach), progress, box -> Plane.of(image.read(box)));
  }

  /**
   * The mean variance of the noise. It is read block by block, because photon noise varies with the
   * brightness, and one median over all would see only the background's.
   */
  static double noiseVariance(List<Plane> patches, Progress progress) {
    double sum = 0;
    double count = 0;
    for (Plane patch : patches) {
      int width = Math.min(BLOCK, patch.width());
      int height = Math.min(BLOCK, patch.height());
      for (int y = 0; y + height <= patch.height(); y += height) {
        progress.checkCancelled();
        for (int x = 0; x + width <= patch.width(); x += width) {
          float[][] block = patch.read(new Box(x, y, width, height));
          double variance = new FineDetail(List.<float[][]>of(block)).variance();
          int weight = Double.isNaN(variance) ? 0 : dataCount(block);
          sum += weight == 0 ? 0 : weight * variance;
          count += weight;
        }
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  private static int dataCount(float[][] block) {
    int count = 0;
    for (float[] row : block) {
      for (float value : row) {
        count += Float.isFinite(value) ? 1 : 0;
      }
    }
    return count;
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
