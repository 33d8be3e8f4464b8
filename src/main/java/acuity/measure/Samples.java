package acuity.measure;

import java.util.Arrays;

/**
 * The valid pixels within reach of a feature.
 *
 * @param value scaled so that the feature's height is about 1
 * @param quantum the step between the values that an image of whole numbers can hold, or else 0
 */
@SuppressWarnings("ArrayRecordComponent")
record Samples(int[] column, int[] row, double[] value, double quantum) {
  static Samples of(Patch patch, Course course, double level, double contrast) {
    int capacity =
        (int)
            Math.min(
                patch.width() * patch.height(),
                3 * Sketch.REACH * Math.max(patch.width(), patch.height()));
    int[] column = new int[capacity];
    int[] row = new int[capacity];
    double[] value = new double[capacity];
    int size = 0;
    boolean whole = true;
    for (int y = 0; y < patch.height(); y++) {
      for (int x = 0; x < patch.width(); x++) {
        float pixel = patch.pixels()[y][x];
        if (!Float.isNaN(pixel) && Math.abs(course.across(x, y)) < Sketch.REACH) {
          column[size] = x;
          row[size] = y;
          value[size++] = (pixel - level) / contrast;
          whole &= pixel == Math.rint(pixel);
        }
      }
    }
    return new Samples(
        Arrays.copyOf(column, size),
        Arrays.copyOf(row, size),
        Arrays.copyOf(value, size),
        whole ? 1 / Math.abs(contrast) : 0);
  }

  int size() {
    return value.length;
  }

  double[] distances(Course course) {
    double[] distances = new double[size()];
    for (int i = 0; i < distances.length; i++) {
      distances[i] = course.distance(column[i], row[i]);
    }
    return distances;
  }

  double[] positionsAlong(Course course) {
    double[] positions = new double[size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = course.along(column[i], row[i]);
    }
    return positions;
  }
}
