package acuity.noise;

import acuity.image.Box;
import acuity.image.plane.Plane;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Estimates white noise from the median response to a second difference along both axes, which
 * smooth shading and most edges do not reach. Fine texture counts as noise. Unlike {@link
 * FineDetail} it counts flat parts too, so that a drawing has no noise.
 */
final class CurvatureNoise {
  private static final int TILE = 96;

  /** The mask's norm, 6, times the median of a standard normal's magnitude. */
  private static final double MEDIAN_RESPONSE = 6 * NoiseModel.MEDIAN_DEVIATION;

  private CurvatureNoise() {}

  /**
   * The standard deviation, from up to 16 tiles. Turning or mirroring the plane changes nothing.
   */
  static double of(Plane plane) {
    DoubleStream.Builder responses = DoubleStream.builder();
    for (int[] rows : spans(plane.height())) {
      for (int[] columns : spans(plane.width())) {
        respond(plane.read(new Box(columns[0], rows[0], columns[1], rows[1])), responses);
      }
    }
    double[] finite = responses.build().filter(Double::isFinite).toArray();
    Arrays.sort(finite);
    return finite.length == 0 ? 0 : finite[finite.length / 2] / MEDIAN_RESPONSE;
  }

  /** The starts and lengths of the tiles along an axis, placed alike from both ends. */
  private static List<int[]> spans(int length) {
    if (length <= 4 * TILE) {
      return List.of(new int[] {0, length});
    }
    int outer = length / 8 - TILE / 2;
    int inner = outer + length / 4;
    return Stream.of(outer, inner, length - TILE - inner, length - TILE - outer)
        .map(start -> new int[] {start, TILE})
        .toList();
  }

  private static void respond(float[][] p, DoubleStream.Builder responses) {
    for (int y = 1; y < p.length - 1; y++) {
      for (int x = 1; x < p[y].length - 1; x++) {
        responses.add(
            Math.abs(curvature(p[y - 1], x) + curvature(p[y + 1], x) - 2 * curvature(p[y], x)));
      }
    }
  }

  private static double curvature(float[] row, int x) {
    return (double) row[x - 1] + row[x + 1] - 2.0 * row[x];
  }
}
