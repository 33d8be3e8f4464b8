package acuity.fusion;

import acuity.image.Box;
import acuity.image.Tiles;
import java.util.List;

/** The parts of a coarse plane from which statistics are taken: all of a small one. */
final class Sample {
  private static final int SIDE = 96;
  private static final int MOST_PER_AXIS = 4;

  private Sample() {}

  static List<Box> of(Box bounds) {
    return Tiles.grid(bounds, count(bounds.width()), count(bounds.height())).stream()
        .map(
            cell ->
                cell.intersect(
                    new Box(
                        cell.x() + (cell.width() - SIDE) / 2,
                        cell.y() + (cell.height() - SIDE) / 2,
                        SIDE,
                        SIDE)))
        .toList();
  }

  static void add(Moments moments, float[][] band, float[][] pan) {
    for (int y = 0; y < band.length; y++) {
      for (int x = 0; x < band[y].length; x++) {
        moments.add(band[y][x], pan[y][x]);
      }
    }
  }

  private static int count(int length) {
    return Math.min(MOST_PER_AXIS, (length - 1) / SIDE + 1);
  }
}
