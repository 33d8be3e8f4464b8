package acuity.survey.spectrum;

import acuity.filter.FourierGrid;
import acuity.image.Box;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.transform.TransformType;

/**
 * A square of an image, under a Hann window that also fades out round every pixel that shows no
 * scene: no-data, clipped pixels, and the digital borders of collars and captions.
 */
final class SceneTile {
  /** The distance in pixels over which the window recovers from such a pixel. */
  private static final int FADE = 8;

  /** The least share of the window's energy that must remain. */
  private static final double LEAST_COVER = 0.05;

  /** A tile of fewer levels shows its rounding, or is a drawing. */
  private static final int LEAST_LEVELS = 8;

  /** The least jump out of a constant area that counts as a border, as a share of the range. */
  private static final double ABRUPT = 0.05;

  private final int side;

  /** One row and one column more than the side, for the differences. */
  private final float[][] pixels;

  private final double[][] window;

  private SceneTile(float[][] pixels, double[][] window) {
    side = window.length;
    this.pixels = pixels;
    this.window = window;
  }

  /**
   * Empty if too little of the tile shows the scene.
   *
   * @param box a square within the block, whose side is one more than a power of two
   */
  static Optional<SceneTile> cut(float[][] block, Box box) {
    float[][] pixels = new float[box.height()][];
    Arrays.setAll(pixels, y -> Arrays.copyOfRange(block[box.y() + y], box.x(), box.right()));
    double range = range(pixels);
    if (!(range >= LEAST_LEVELS * leastStep(pixels))) {
      return Optional.empty();
    }
    SceneTile tile = new SceneTile(pixels, window(clearance(pixels, ABRUPT * range)));
    return tile.cover() < LEAST_COVER ? Optional.empty() : Optional.of(tile);
  }

  /** The window's energy, as a share of that of a whole Hann window. */
  double cover() {
    double energy = 0;
    for (double[] row : window) {
      for (double weight : row) {
        energy += weight * weight;
      }
    }
    return energy / Math.pow(side * 3.0 / 8, 2);
  }

  /**
   * The transform of dx + i·dy, the differences along x and y. Its powers at f and −f sum to twice
   * those of dx and dy. Differences leak far less than pixels, whose spectrum is steep.
   */
  FourierGrid transform() {
    FourierGrid grid = new FourierGrid(side, side);
    fillDifferences(grid.real, 1, 0);
    fillDifferences(grid.imaginary, 0, 1);
    grid.transform(TransformType.FORWARD);
    return grid;
  }

  /** Gives the differences over a step to their moments, less their mean and under the window. */
  void addDifferences(int dx, int dy, DifferenceMoments moments) {
    double mean = meanDifference(dx, dy);
    for (int y = 0; y < side - dy; y++) {
      for (int x = 0; x < side - dx; x++) {
        double weight = Math.min(window[y][x], window[y + dy][x + dx]);
        if (weight > 0) {
          moments.add(pixels[y + dy][x + dx] - pixels[y][x] - mean, weight);
        }
      }
    }
  }

  private void fillDifferences(double[][] target, int dx, int dy) {
    double mean = meanDifference(dx, dy);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        if (window[y][x] > 0) {
          target[y][x] = window[y][x] * (pixels[y + dy][x + dx] - pixels[y][x] - mean);
        }
      }
    }
  }

  private double meanDifference(int dx, int dy) {
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (int y = 0; y < side - dy; y++) {
      for (int x = 0; x < side - dx; x++) {
        double weight = Math.min(window[y][x], window[y + dy][x + dx]);
        if (weight > 0) {
          sum += weight * (pixels[y + dy][x + dx] - pixels[y][x]);
          total += weight;
        }
      }
    }
    return sum / total;
  }

  private static double[][] window(int[][] clearance) {
    int side = clearance.length - 1;
    double[] hann = new double[side];
    Arrays.setAll(hann, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / side), 2));
    double[] fade = new double[FADE + 2];
    // Zero up to a distance of 1, since a difference takes in the next pixel.
    Arrays.setAll(fade, d -> Math.pow(Math.sin(Math.PI / 2 * Math.max(0, d - 1) / FADE), 2));
    double[][] window = new double[side][side];
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        window[y][x] = hann[x] * hann[y] * fade[clearance[y][x]];
      }
    }
    return window;
  }

  /** Each pixel's city-block distance from one that shows no scene, up to the end of the fade. */
  private static int[][] clearance(float[][] pixels, double jump) {
    int n = pixels.length;
    int[][] distance = new int[n][n];
    for (int y = 0; y < n; y++) {
      for (int x = 0; x < n; x++) {
        int above = y > 0 ? distance[y - 1][x] : FADE;
        int left = x > 0 ? distance[y][x - 1] : FADE;
        boolean shows = !Float.isNaN(pixels[y][x]) && !isBorder(pixels, x, y, jump);
        distance[y][x] = shows ? 1 + Math.min(FADE, Math.min(above, left)) : 0;
      }
    }
    for (int y = n - 1; y >= 0; y--) {
      for (int x = n - 1; x >= 0; x--) {
        int below = y < n - 1 ? distance[y + 1][x] : FADE;
        int right = x < n - 1 ? distance[y][x + 1] : FADE;
        distance[y][x] = Math.min(distance[y][x], 1 + Math.min(below, right));
      }
    }
    return distance;
  }

  private static boolean isBorder(float[][] pixels, int x, int y, double jump) {
    return endsAbruptly(pixels, x, y, 1, 0, jump)
        || endsAbruptly(pixels, x, y, -1, 0, jump)
        || endsAbruptly(pixels, x, y, 0, 1, jump)
        || endsAbruptly(pixels, x, y, 0, -1, jump);
  }

  /**
   * Whether four equal pixels end here, with a larger step than the next. A blur sets in gently.
   */
  private static boolean endsAbruptly(float[][] pixels, int x, int y, int dx, int dy, double jump) {
    int along = dx == 0 ? y : x;
    if (along < 3 || along >= pixels.length - 3) {
      return false;
    }
    float value = pixels[y][x];
    for (int back = 1; back <= 3; back++) {
      if (pixels[y - back * dy][x - back * dx] != value) {
        return false;
      }
    }
    float next = pixels[y + dy][x + dx];
    return Math.abs(next - value) > Math.max(jump, Math.abs(pixels[y + 2 * dy][x + 2 * dx] - next));
  }

  private static double range(float[][] pixels) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (float[] row : pixels) {
      for (float value : row) {
        if (!Float.isNaN(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    return high - low;
  }

  /** The least difference other than 0 between neighbours; infinite if there is none. */
  private static double leastStep(float[][] pixels) {
    float least = Float.POSITIVE_INFINITY;
    for (int y = 1; y < pixels.length; y++) {
      for (int x = 1; x < pixels.length; x++) {
        float across = Math.abs(pixels[y][x] - pixels[y][x - 1]);
        float down = Math.abs(pixels[y][x] - pixels[y - 1][x]);
        least = across > 0 && across < least ? across : least;
        least = down > 0 && down < least ? down : least;
      }
    }
    return least;
  }
}
