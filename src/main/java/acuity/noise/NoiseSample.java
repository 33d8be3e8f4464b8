package acuity.noise;

import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.image.render.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The pixels that the noise is read from: a small plane whole, or else tiles spread evenly over it.
 * They are placed alike from both ends, so a turned or mirrored plane gives the same ones.
 */
record NoiseSample(List<Tile> tiles) {
  private static final int TILE = 48;
  private static final int TILES_ACROSS = 11;
  private static final int MAX_LEVELS = 1 << 14;

  /** Pixels as {@code [row][column]}, with the place of the first one in the plane. */
  record Tile(int x, int y, float[][] pixels) {
    int width() {
      return pixels[0].length;
    }

    int height() {
      return pixels.length;
    }
  }

  static NoiseSample of(Plane plane) {
    List<Tile> tiles = new ArrayList<>();
    for (int[] rows : spans(plane.height())) {
      for (int[] columns : spans(plane.width())) {
        Cancellation.check();
        Box box = new Box(columns[0], rows[0], columns[1], rows[1]);
        tiles.add(new Tile(box.x(), box.y(), plane.read(box)));
      }
    }
    return new NoiseSample(tiles);
  }

  /** The start and length of each tile along an axis. */
  private static List<int[]> spans(int length) {
    return length <= TILES_ACROSS * TILE
        ? List.of(new int[] {0, length})
        : Arrays.stream(spread(length - TILE, TILES_ACROSS + 1))
            .mapToObj(start -> new int[] {start, TILE})
            .toList();
  }

  /** So many evenly spaced integers from 0 to {@code last}, symmetric if the count is even. */
  static int[] spread(int last, int count) {
    int[] places = new int[count];
    for (int i = 0; i < (count + 1) / 2; i++) {
      places[i] = (int) ((long) last * i / Math.max(1, count - 1));
      places[count - 1 - i] = last - places[i];
    }
    return places;
  }

  boolean isWholeNumbered() {
    for (Tile tile : tiles) {
      for (float[] row : tile.pixels) {
        for (float value : row) {
          if (Float.isFinite(value) && value != Math.rint(value)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** A fair selection of the finite values, in ascending order, with the lowest and the highest. */
  float[] levels() {
    long area = tiles.stream().mapToLong(tile -> (long) tile.width() * tile.height()).sum();
    int stride = (int) (area / MAX_LEVELS) | 1;
    float[] levels = new float[(int) (area / stride) + 1];
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    int seen = 0;
    int count = 0;
    for (Tile tile : tiles) {
      for (float[] row : tile.pixels) {
        for (float value : row) {
          if (Float.isFinite(value)) {
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
            if (seen++ % stride == 0) {
              levels[count++] = value;
            }
          }
        }
      }
    }
    levels = Arrays.copyOf(levels, count);
    Arrays.sort(levels);
    if (count > 0) {
      levels[0] = lowest;
      levels[count - 1] = highest;
    }
    return levels;
  }
}
