package acuity.deblur;

import acuity.filter.PixelSpan;
import acuity.image.Box;
import acuity.image.plane.Plane;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Completes a tile where the image has no data, so that the filters meet no step there. */
final class TileExtension {
  private static final int SMOOTHING_PASSES = 4;

  private TileExtension() {}

  /** Copies a window that may reach beyond a plane, with NaN outside the plane. */
  static float[][] read(Plane plane, Box window) {
    Box inside = window.intersect(plane.bounds());
    Plane.Rows rows = plane.rows(inside);
    float[] line = new float[inside.width()];
    float[][] tile = new float[window.height()][window.width()];
    for (int y = window.y(); y < window.bottom(); y++) {
      float[] row = tile[y - window.y()];
      Arrays.fill(row, Float.NaN);
      if (y >= inside.y() && y < inside.bottom()) {
        rows.read(y, line);
        System.arraycopy(line, 0, row, inside.x() - window.x(), line.length);
      }
    }
    return tile;
  }

  /** Fills the gaps within a box smoothly from the data round them, coarse to fine. */
  static void fillGaps(float[][] tile, Box box) {
    float[][] part = new float[box.height()][];
    Arrays.setAll(part, y -> Arrays.copyOfRange(tile[box.y() + y], box.x(), box.right()));
    fill(part);
    for (int y = 0; y < part.length; y++) {
      System.arraycopy(part[y], 0, tile[box.y() + y], box.x(), box.width());
    }
  }

  private static void fill(float[][] pixels) {
    int height = pixels.length;
    int width = pixels[0].length;
    if (width * height == 1) {
      return;
    }
    float[][] coarse = halved(pixels);
    fill(coarse);
    int[] gaps =
        IntStream.range(0, width * height)
            .filter(i -> !Float.isFinite(pixels[i / width][i % width]))
            .toArray();
    for (int gap : gaps) {
      pixels[gap / width][gap % width] = coarse[gap / width / 2][gap % width / 2];
    }
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      for (int gap : gaps) {
        int x = gap % width;
        int y = gap / width;
        pixels[y][x] =
            (pixels[y][Math.max(0, x - 1)]
                    + pixels[y][Math.min(width - 1, x + 1)]
                    + pixels[Math.max(0, y - 1)][x]
                    + pixels[Math.min(height - 1, y + 1)][x])
                / 4;
      }
    }
  }

  /** The means of the data in squares of 2 × 2, or NaN where there is none. */
  private static float[][] halved(float[][] pixels) {
    float[][] sums = new float[(pixels.length + 1) / 2][(pixels[0].length + 1) / 2];
    int[][] counts = new int[sums.length][sums[0].length];
    for (int y = 0; y < pixels.length; y++) {
      for (int x = 0; x < pixels[y].length; x++) {
        if (Float.isFinite(pixels[y][x])) {
          sums[y / 2][x / 2] += pixels[y][x];
          counts[y / 2][x / 2]++;
        }
      }
    }
    for (int y = 0; y < sums.length; y++) {
      for (int x = 0; x < sums[y].length; x++) {
        sums[y][x] /= counts[y][x];
      }
    }
    return sums;
  }

  /**
   * Continues a box to the tile's border by point reflection, 2 y(0) − y(i), which keeps slopes.
   */
  static void reflect(float[][] tile, Box box) {
    PixelSpan columns = new PixelSpan(box.x(), box.right() - 1);
    PixelSpan rows = new PixelSpan(box.y(), box.bottom() - 1);
    for (int y = box.y(); y < box.bottom(); y++) {
      float[] row = tile[y];
      for (int x = 0; x < row.length; x++) {
        if (x < box.x() || x >= box.right()) {
          int end = x < box.x() ? columns.first() : columns.last();
          row[x] = 2 * row[end] - row[columns.mirror(2 * end - x)];
        }
      }
    }
    for (int y = 0; y < tile.length; y++) {
      if (y < box.y() || y >= box.bottom()) {
        int end = y < box.y() ? rows.first() : rows.last();
        float[] source = tile[rows.mirror(2 * end - y)];
        for (int x = 0; x < source.length; x++) {
          tile[y][x] = 2 * tile[end][x] - source[x];
        }
      }
    }
  }

  /**
   * Fades the outermost pixels to 0, since the FFT joins each side of a tile to the opposite one.
   */
  static void taper(float[][] tile, int depth) {
    int height = tile.length;
    int width = tile[0].length;
    for (int i = 0; i < depth; i++) {
      float weight = (float) Math.pow(Math.sin(Math.PI / 2 * (i + 0.5) / depth), 2);
      for (int x = 0; x < width; x++) {
        tile[i][x] *= weight;
        tile[height - 1 - i][x] *= weight;
      }
      for (float[] row : tile) {
        row[i] *= weight;
        row[width - 1 - i] *= weight;
      }
    }
  }
}
