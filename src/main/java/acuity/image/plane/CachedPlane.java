package acuity.image.plane;

import acuity.image.Box;
import java.util.Arrays;

/** A computed plane whose latest tiles are kept, for the several planes that read it. */
final class CachedPlane implements Plane {
  private final Plane source;
  private final int tileWidth;
  private final int tileHeight;
  private final PixelCache<Object, float[][]> cache;

  /** A key for each tile, which is also its lock. */
  private final Object[] tiles;

  private final int across;

  CachedPlane(Plane source, int tileWidth, int tileHeight, PixelCache<Object, float[][]> cache) {
    this.source = source;
    this.tileWidth = tileWidth;
    this.tileHeight = tileHeight;
    this.cache = cache;
    across = (source.width() - 1) / tileWidth + 1;
    tiles = new Object[Math.multiplyExact(across, (source.height() - 1) / tileHeight + 1)];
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
    int first = box.x() / tileWidth;
    float[][][] held = new float[(box.right() - 1) / tileWidth - first + 1][][];
    int[] heldRow = {-1};
    return (y, row) -> {
      if (heldRow[0] != y / tileHeight) {
        for (int i = 0; i < held.length; i++) {
          held[i] = tile(first + i, y / tileHeight);
        }
        heldRow[0] = y / tileHeight;
      }
      for (int x = box.x(); x < box.right(); ) {
        int count = Math.min(tileWidth - x % tileWidth, box.right() - x);
        System.arraycopy(
            held[x / tileWidth - first][y % tileHeight], x % tileWidth, row, x - box.x(), count);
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
            new Box(column * tileWidth, row * tileHeight, tileWidth, tileHeight)
                .intersect(bounds());
        pixels = source.read(box);
        cache.put(key, pixels, box.area() * Float.BYTES);
      }
      return pixels;
    }
  }
}
