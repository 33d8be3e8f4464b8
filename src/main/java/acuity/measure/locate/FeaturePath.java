package acuity.measure.locate;

import acuity.measure.Curve;

/**
 * Where a feature runs, in the coordinates of its ROI: a straight axis, and a polynomial offset
 * from it along the normal.
 *
 * @param x the middle of the axis, with {@code y}
 * @param normalX the unit normal, with {@code normalY}
 * @param bend the offset in pixels, as coefficients of the powers of {@code along / halfLength}
 */
@SuppressWarnings("ArrayRecordComponent")
public record FeaturePath(
    double x, double y, double normalX, double normalY, double halfLength, double[] bend) {
  private static final int TRACE_SEGMENTS = 32;

  /** The straight path through a point whose normal is turned by an angle from the x axis. */
  static FeaturePath straight(double x, double y, double radians) {
    return new FeaturePath(x, y, Math.cos(radians), Math.sin(radians), 1, new double[1]);
  }

  /** A point's position along the axis. */
  double along(double column, double row) {
    return (row - y) * normalX - (column - x) * normalY;
  }

  /** A point's signed distance from the axis. */
  double across(double column, double row) {
    return (column - x) * normalX + (row - y) * normalY;
  }

  /** A point's signed distance from the curve, which goes straight on beyond its ends. */
  double distance(double column, double row) {
    double along = along(column, row);
    double within = within(along);
    double offset = 0;
    double slope = 0;
    for (int power = bend.length - 1; power >= 0; power--) {
      slope = slope * within + offset;
      offset = offset * within + bend[power];
    }
    slope /= halfLength;
    offset += slope * (along - within * halfLength);
    return (across(column, row) - offset) / Math.sqrt(1 + slope * slope);
  }

  /** A position along the axis, scaled and limited to [−1, 1]. */
  public double within(double along) {
    double scaled = along / halfLength;
    return scaled > 1 ? 1 : scaled < -1 ? -1 : scaled;
  }

  /** The curve's offset from the axis, at a position in [−1, 1]. */
  double offset(double within) {
    double offset = 0;
    for (int power = bend.length - 1; power >= 0; power--) {
      offset = offset * within + bend[power];
    }
    return offset;
  }

  public FeaturePath withBend(double[] changed) {
    return new FeaturePath(x, y, normalX, normalY, halfLength, changed);
  }

  /** The degrees by which the least-squares line through the curve leans clockwise. */
  public double angle() {
    double slope = 0;
    for (int power = 1; power < bend.length; power += 2) {
      slope += 3 * bend[power] / ((power + 2) * halfLength);
    }
    double degrees = Math.toDegrees(Math.atan2(normalY, normalX) - Math.atan(slope));
    return degrees - 180 * Math.ceil((degrees - 90) / 180);
  }

  /** The curve in an image in which the ROI starts at the given pixel. */
  public Curve trace(long left, long top) {
    double[] columns = new double[TRACE_SEGMENTS + 1];
    double[] rows = new double[TRACE_SEGMENTS + 1];
    for (int i = 0; i <= TRACE_SEGMENTS; i++) {
      double within = 2.0 * i / TRACE_SEGMENTS - 1;
      columns[i] = left + x + offset(within) * normalX - within * halfLength * normalY;
      rows[i] = top + y + offset(within) * normalY + within * halfLength * normalX;
    }
    return new Curve(columns, rows);
  }
}
