package acuity.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DctShrinkageTest {
  private static final NoiseByLevel NOISE = NoiseByLevel.of(level -> 1 + level / 20, 0, 60);

  @ParameterizedTest
  @CsvSource({"4, 1, false", "4, 1, true", "8, 2, false", "8, 2, true", "16, 4, true"})
  void theFastCodeEqualsABlockByBlockVersion(int side, int step, boolean piloted) {
    Random random = new Random(side);
    float[][] tile = noise(random);
    float[][] pilot = piloted ? noise(random) : tile;
    double[][] thresholds = new double[side][];
    Arrays.setAll(thresholds, k -> random.doubles(side, 5, 80).toArray());
    double[][] expected = naive(tile, pilot, step, thresholds, piloted ? 2 : 4);
    DctShrinkage fast = new DctShrinkage(side, step, thresholds);
    if (piloted) {
      fast.wiener(tile, pilot, NOISE);
    } else {
      fast.threshold(tile, NOISE);
    }
    for (int y = 0; y < tile.length; y++) {
      for (int x = 0; x < tile[y].length; x++) {
        assertThat((double) tile[y][x]).isNotNaN().isCloseTo(expected[y][x], within(1e-3));
      }
    }
  }

  private static float[][] noise(Random random) {
    float[][] tile = new float[24][32];
    for (float[] row : tile) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) (20 + x / 2.0 + 8 * random.nextGaussian());
      }
    }
    return tile;
  }

  private static double[][] naive(
      float[][] tile, float[][] pilot, int step, double[][] thresholds, int power) {
    int side = thresholds.length;
    double[][] sums = new double[tile.length][tile[0].length];
    double[][] weights = new double[tile.length][tile[0].length];
    for (int top = 0; top + side <= tile.length; top += step) {
      for (int left = 0; left + side <= tile[0].length; left += step) {
        double variance = 1 + coefficient(tile, left, top, side, 0, 0) / side / 20;
        double[] block = new double[side * side];
        double squares = 0;
        for (int k = 0; k < side; k++) {
          for (int l = 0; l < side; l++) {
            double judged = Math.pow(coefficient(pilot, left, top, side, k, l), power);
            double gain =
                k + l == 0
                    ? 1
                    : judged / (judged + Math.pow(thresholds[k][l] * variance, power / 2.0));
            squares += k + l == 0 ? 0 : gain * gain;
            double kept = gain * coefficient(tile, left, top, side, k, l);
            for (int i = 0; i < block.length; i++) {
              block[i] += kept * cosine(side, k, i % side) * cosine(side, l, i / side);
            }
          }
        }
        for (int i = 0; i < block.length; i++) {
          sums[top + i / side][left + i % side] += block[i] / Math.pow(1 + squares, 2);
          weights[top + i / side][left + i % side] += 1 / Math.pow(1 + squares, 2);
        }
      }
    }
    for (int y = 0; y < sums.length; y++) {
      for (int x = 0; x < sums[y].length; x++) {
        sums[y][x] /= weights[y][x];
      }
    }
    return sums;
  }

  private static double coefficient(float[][] tile, int left, int top, int side, int k, int l) {
    double sum = 0;
    for (int i = 0; i < side * side; i++) {
      sum +=
          tile[top + i / side][left + i % side]
              * cosine(side, k, i % side)
              * cosine(side, l, i / side);
    }
    return sum;
  }

  private static double cosine(int side, int k, int i) {
    return k == 0
        ? 1 / Math.sqrt(side)
        : Math.sqrt(2.0 / side) * Math.cos((2 * i + 1) * k * Math.PI / (2 * side));
  }
}
