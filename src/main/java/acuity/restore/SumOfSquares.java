package acuity.restore;

import acuity.image.plane.Plane;
import java.util.stream.Stream;

/** The sum of the squares of a plane's data, and their count. */
record SumOfSquares(double sum, long count) {
  static final SumOfSquares NONE = new SumOfSquares(0, 0);

  static SumOfSquares of(Plane plane) {
    Plane.Rows rows = plane.rows(plane.bounds());
    float[] row = new float[plane.width()];
    double sum = 0;
    long count = 0;
    for (int y = 0; y < plane.height(); y++) {
      rows.read(y, row);
      for (double value : row) {
        if (Double.isFinite(value)) {
          sum += value * value;
          count++;
        }
      }
    }
    return new SumOfSquares(sum, count);
  }

  /** The root mean square over all the parts, or 0 without data. */
  static double rms(Stream<SumOfSquares> parts) {
    SumOfSquares all =
        parts.reduce(NONE, (a, b) -> new SumOfSquares(a.sum + b.sum, a.count + b.count));
    return Math.sqrt(all.sum / Math.max(1, all.count));
  }
}
