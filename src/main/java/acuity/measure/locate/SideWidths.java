package acuity.measure.locate;

/**
 * How far the pixels reach from a feature.
 *
 * @param narrower the reach on the narrower side, with its thinly covered far corner left out
 * @param wider the same on the other side
 * @param extent the distance of the farthest pixel
 */
public record SideWidths(double narrower, double wider, double extent) {
  private static final int PER_PIXEL = 4;

  /** The share of a side's pixels that lie within its reach. */
  private static final double SHARE = 0.95;

  static SideWidths of(double[] distances) {
    double extent = 0;
    for (double distance : distances) {
      extent = Math.max(extent, Math.abs(distance));
    }
    double first = reach(distances, -1, extent);
    double second = reach(distances, 1, extent);
    return new SideWidths(Math.min(first, second), Math.max(first, second), extent);
  }

  private static double reach(double[] distances, int side, double extent) {
    int[] histogram = new int[(int) (PER_PIXEL * extent) + 1];
    int total = 0;
    for (double distance : distances) {
      if (side * distance > 0) {
        histogram[(int) (PER_PIXEL * side * distance)]++;
        total++;
      }
    }
    int bin = 0;
    for (int seen = 0; seen < SHARE * total; bin++) {
      seen += histogram[bin];
    }
    return (double) bin / PER_PIXEL;
  }
}
