package acuity.measure.locate;

import java.util.Arrays;

/**
 * The valid pixels within reach of a feature.
 *
 * @param value scaled so that the feature's height is about 1
 * @param quantum the step between the values that an image of whole numbers can hold, or else 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record FeatureSamples(int[] column, int[] row, double[] value, double quantum) {
  static FeatureSamples of(RoiPixels roi, FeaturePath path, double level, double contrast) {
    int capacity =
        (int)
            Math.min(
                roi.width() * roi.height(),
                3 * RoughFeature.REACH * Math.max(roi.width(), roi.height()));
    int[] column = new int[capacity];
    int[] row = new int[capacity];
    double[] value = new double[capacity];
    int size = 0;
    boolean whole = true;
    for (int y = 0; y < roi.height(); y++) {
      for (int x = 0; x < roi.width(); x++) {
        float pixel = roi.pixels()[y][x];
        if (!Float.isNaN(pixel) && Math.abs(path.across(x, y)) < RoughFeature.REACH) {
          column[size] = x;
          row[size] = y;
          value[size++] = (pixel - level) / contrast;
          whole &= pixel == Math.rint(pixel);
        }
      }
    }
    return new FeatureSamples(
        Arrays.copyOf(column, size),
        Arrays.copyOf(row, size),
        Arrays.copyOf(value, size),
        whole ? 1 / Math.abs(contrast) : 0);
  }

  public int size() {
    return value.length;
  }

  public double[] distances(FeaturePath path) {
    double[] distances = new double[size()];
    for (int i = 0; i < distances.length; i++) {
      distances[i] = path.distance(column[i], row[i]);
    }
    return distances;
  }

  public double[] positionsAlong(FeaturePath path) {
    double[] positions = new double[size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = path.along(column[i], row[i]);
    }
    return positions;
  }
}
