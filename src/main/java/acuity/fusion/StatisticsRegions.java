package acuity.fusion;

import acuity.image.Box;
import acuity.image.render.Tiles;
import java.util.List;

/** The parts of a coarse plane from which statistics are taken: all of a small one. */
final class StatisticsRegions {
  private static final int SIDE = 96;
  private static final int MOST_PER_AXIS = 4;

  private StatisticsRegions() {}

  static List<Box> of(Box bounds) {
    return Tiles.samples(bounds, SIDE, MOST_PER_AXIS);
  }

  static void add(DetailMoments moments, float[][] band, float[][] pan) {
    for (int y = 0; y < band.length; y++) {
      for (int x = 0; x < band[y].length; x++) {
        moments.add(band[y][x], pan[y][x]);
      }
    }
  }
}
