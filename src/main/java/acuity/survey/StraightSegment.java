package acuity.survey;

/**
 * A straight piece of a feature, with pixel centres on integers.
 *
 * @param x the column of its middle
 * @param y the row of its middle
 * @param normalX with {@code normalY}, the unit vector across it
 */
record StraightSegment(double x, double y, double normalX, double normalY, double length) {
  /** The column that lies so far along and across from the middle. */
  double xAt(double along, double across) {
    return x - along * normalY + across * normalX;
  }

  double yAt(double along, double across) {
    return y + along * normalX + across * normalY;
  }

  /** A parallel segment whose middle lies so far along and across from this one's. */
  StraightSegment moved(double along, double across, double newLength) {
    return new StraightSegment(xAt(along, across), yAt(along, across), normalX, normalY, newLength);
  }

  /** How many rows or columns it crosses while it runs along the others. */
  double drift() {
    return length * Math.min(Math.abs(normalX), Math.abs(normalY));
  }

  /** Whether the two share over a quarter of the shorter one, within a distance across. */
  boolean overlaps(StraightSegment other, double distance) {
    double across = (other.x - x) * normalX + (other.y - y) * normalY;
    double along = (other.y - y) * normalX - (other.x - x) * normalY;
    return Math.abs(across) < distance
        && Math.abs(normalX * other.normalX + normalY * other.normalY) > 0.95
        && (length + other.length) / 2 - Math.abs(along) > Math.min(length, other.length) / 4;
  }
}
