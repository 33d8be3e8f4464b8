package acuity.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import acuity.image.plane.Plane;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Makes and compares small planes. */
public final class Pixels {
  private Pixels() {}

  /** The plane with the value f(x, y). */
  public static Plane plane(int width, int height, DoubleBinaryOperator f) {
    float[][] pixels = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixels[y][x] = (float) f.applyAsDouble(x, y);
      }
    }
    return Plane.of(pixels);
  }

  /** Values from 0 to 100, and NaN with the chance {@code gaps}. */
  public static Plane random(int width, int height, double gaps, long seed) {
    Random random = new Random(seed);
    return plane(
        width, height, (x, y) -> random.nextDouble() < gaps ? Double.NaN : random.nextDouble(100));
  }

  public static double[][] values(Plane plane) {
    float[][] pixels = plane.read(plane.bounds());
    double[][] values = new double[plane.height()][plane.width()];
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        values[y][x] = pixels[y][x];
      }
    }
    return values;
  }

  /** Asserts that a result is finite wherever its input is, and nowhere else. */
  public static void assertSameGaps(Plane result, Plane input) {
    double[][] after = values(result);
    double[][] before = values(input);
    assertThat(after).hasDimensions(before.length, before[0].length);
    for (int y = 0; y < after.length; y++) {
      for (int x = 0; x < after[y].length; x++) {
        if (Double.isFinite(after[y][x]) != Double.isFinite(before[y][x])) {
          fail("Pixel %d,%d went from %s to %s", x, y, before[y][x], after[y][x]);
        }
      }
    }
  }

  /** Asserts the same size, the same NaN and infinite pixels, and others within the tolerance. */
  public static void assertClose(Plane actual, double[][] expected, double tolerance) {
    double[][] values = values(actual);
    assertThat(values).hasDimensions(expected.length, expected[0].length);
    for (int y = 0; y < values.length; y++) {
      for (int x = 0; x < values[y].length; x++) {
        if (Double.compare(values[y][x], expected[y][x]) != 0
            && !(Math.abs(values[y][x] - expected[y][x]) <= tolerance)) {
          assertThat(values[y][x])
              .as("pixel %d,%d", x, y)
              .isCloseTo(expected[y][x], within(tolerance));
        }
      }
    }
  }
}
