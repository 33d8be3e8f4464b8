package acuity.image.plane;

import acuity.image.Box;
import java.util.Arrays;

/** A computed plane whose latest tiles are kept, for the several planes that read it. */
final class CachedPlane implements Plane {
  private static final int TILE_WIDTH = 512;
  private static final int TILE_HEIGHT = 128;

  private final Plane source;
  private final PixelCache<Object, float[][]> cache;

  /** A key for each tile, which is also its lock. */
  private final Object[] tiles;

  private final int across;

  CachedPlane(Plane source, PixelCache<Object, float[][]> cache) {
    this.source = source;
    this.cache = cache;
    across = (source.width() - 1) / TILE_WIDTH + 1;
    tiles = new Object[Math.multiplyExact(across, (source.height() - 1) / TILE_HEIGHT + 1)];
    Arrays.setAll(tiles, i -> new Object());
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  public int height() {
    return source.height();
  }

  @Override
  public Rows rows(Box box) {
    int first = box.x() / TILE_WIDTH;
    float[][][] held = new float[(box.right() - 1) / TILE_WIDTH - first + 1][][];
    int[] heldRow = {-1};
    return (y, row) -> {
      if (heldRow[0] != y / TILE_HEIGHT) {
        for (int i = 0; i < held.length; i++) {
          held[i] = tile(first + i, y / TILE_HEIGHT);
        }
        heldRow[0] = y / TILE_HEIGHT;
      }
      for (int x = box.x(); x < box.right(); ) {
        int count = Math.min(TILE_WIDTH - x % TILE_WIDTH, box.right() - x);
        System.arraycopy(
            held[x / TILE_WIDTH - first][y % TILE_HEIGHT], x % TILE_WIDTH, row, x - box.x(), count);
        x += count;
      }
    };
  }

  private float[][] tile(int column, int row) {
    Object key = tiles[row * across + column];
    synchronized (key) {
      float[][] pixels = cache.get(key);
      if (pixels == null) {
        Box box =
            new Box(column * TILE_WIDTH, row * TILE_HEIGHT, TILE_WIDTH, TILE_HEIGHT)
                .intersect(bounds());
        pixels = source.read(box);
        cache.put(key, pixels, box.area() * Float.BYTES);
      }
      return pixels;
    }
  }
}
