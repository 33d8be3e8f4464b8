package acuity.measure.locate;

import acuity.measure.Curve;
import acuity.measure.Estimate;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The level of each half-pixel strip parallel to a straight path: a trimmed mean, which an object
 * in the strip hardly moves.
 *
 * @param variance the variance of the pixels within a strip, pooled over all strips
 */
@SuppressWarnings("ArrayRecordComponent")
record StripProfile(double[] distance, double[] mean, double[] count, double variance) {
  private static final int PER_PIXEL = 2;

  static StripProfile of(float[][] pixels, FeaturePath path) {
    int middle = PER_PIXEL * (pixels.length + pixels[0].length + 4);
    double[] distance = new double[2 * middle];
    double[] count = new double[2 * middle];
    float[][] strips = new float[2 * middle][];
    Arrays.fill(strips, new float[0]);
    for (int y = 0; y < pixels.length; y++) {
      for (int x = 0; x < pixels[y].length; x++) {
        if (!Float.isNaN(pixels[y][x])) {
          double across = path.across(x, y);
          int bin = (int) (across * PER_PIXEL + middle);
          int size = (int) count[bin]++;
          strips[bin] =
              size < strips[bin].length ? strips[bin] : Arrays.copyOf(strips[bin], 2 * size + 64);
          strips[bin][size] = pixels[y][x];
          distance[bin] += across;
        }
      }
    }
    double[] mean = new double[count.length];
    double squares = 0;
    for (int bin = 0; bin < count.length; bin++) {
      distance[bin] /= count[bin];
      mean[bin] = midmean(strips[bin], (int) count[bin]);
      for (int i = 0; i < count[bin]; i++) {
        squares += (strips[bin][i] - mean[bin]) * (strips[bin][i] - mean[bin]);
      }
    }
    double variance = squares / Math.max(1, Arrays.stream(count).sum());
    return new StripProfile(distance, mean, count, variance).within(Double.POSITIVE_INFINITY);
  }

  /** The mean of the middle half of the leading values, which it sorts. */
  private static double midmean(float[] values, int size) {
    Arrays.sort(values, 0, size);
    int trimmed = size / 4;
    double sum = 0;
    for (int i = trimmed; i < size - trimmed; i++) {
      sum += values[i];
    }
    return sum / (size - 2 * trimmed);
  }

  /** The strips that hold pixels and lie within a distance of the path. */
  StripProfile within(double reach) {
    int[] kept =
        IntStream.range(0, size())
            .filter(i -> count[i] > 0 && Math.abs(distance[i]) < reach)
            .toArray();
    return new StripProfile(pick(distance, kept), pick(mean, kept), pick(count, kept), variance);
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  int size() {
    return distance.length;
  }

  double span() {
    return distance[size() - 1] - distance[0];
  }

  /** The slope of the background: the median over the profile. */
  double slope() {
    int lag = Math.max(1, size() / 12);
    double[] slopes = new double[size() - lag];
    Arrays.setAll(slopes, i -> (mean[i + lag] - mean[i]) / (distance[i + lag] - distance[i]));
    Arrays.sort(slopes);
    return slopes[slopes.length / 2];
  }

  /**
   * The mean of the pixels between two distances, with its standard error; NaN if there are none.
   */
  Estimate level(double from, double to) {
    double sum = 0;
    double total = 0;
    for (int i = Curve.interval(distance, from); i < size() && distance[i] < to; i++) {
      if (distance[i] >= from) {
        sum += count[i] * mean[i];
        total += count[i];
      }
    }
    return new Estimate(sum / total, Math.sqrt(variance / total));
  }
}
