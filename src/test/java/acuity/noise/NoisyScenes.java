package acuity.noise;

import static acuity.testing.Pixels.plane;

import acuity.image.plane.Plane;
import acuity.testing.Pixels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Scenes and noise whose truth is known. */
final class NoisyScenes {
  static final int SIDE = 256;

  private NoisyScenes() {}

  /** Overlapping discs at levels from 30 to 220, blurred by a Gaussian of σ 1. */
  static double[][] discs(long seed) {
    Random random = new Random(seed);
    double[][] scene = Pixels.values(plane(SIDE, SIDE, (x, y) -> 120));
    for (int disc = 0; disc < 60; disc++) {
      double cx = random.nextDouble(SIDE);
      double cy = random.nextDouble(SIDE);
      double radius = random.nextDouble(8, 40);
      double level = random.nextDouble(30, 220);
      for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
          double inside = radius - Math.sqrt((x - cx) * (x - cx) + (y - cy) * (y - cy));
          scene[y][x] += Math.max(0, Math.min(1, inside + 0.5)) * (level - scene[y][x]);
        }
      }
    }
    return blurred(scene, 1);
  }

  static double[][] whiteNoise(long seed) {
    Random random = new Random(seed);
    return Pixels.values(plane(SIDE, SIDE, (x, y) -> random.nextGaussian()));
  }

  /** Adds white noise whose variance is a function of the level. */
  static Plane noisy(double[][] scene, DoubleUnaryOperator variance) {
    double[][] noise = whiteNoise(99);
    return pixels(
        (x, y) -> scene[y][x] + Math.sqrt(variance.applyAsDouble(scene[y][x])) * noise[y][x]);
  }

  interface Pixel {
    double at(int x, int y);
  }

  static Plane pixels(Pixel pixel) {
    return plane(SIDE, SIDE, (x, y) -> pixel.at((int) x, (int) y));
  }

  static double[][] blurred(double[][] image, double sigma) {
    int reach = (int) Math.ceil(4 * sigma);
    double[] taps = new double[2 * reach + 1];
    Arrays.setAll(taps, i -> Math.exp(-0.5 * Math.pow((i - reach) / sigma, 2)));
    return filtered(image, taps);
  }

  /** Filters along both axes with taps that are scaled to a sum of 1. The image wraps round. */
  static double[][] filtered(double[][] image, double... taps) {
    return rowsToColumns(rowsToColumns(image, taps), taps);
  }

  private static double[][] rowsToColumns(double[][] image, double[] taps) {
    double sum = Arrays.stream(taps).sum();
    double[][] result = new double[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        for (int i = 0; i < taps.length; i++) {
          result[x][y] += taps[i] / sum * image[y][Math.floorMod(x + i - taps.length / 2, SIDE)];
        }
      }
    }
    return result;
  }
}
