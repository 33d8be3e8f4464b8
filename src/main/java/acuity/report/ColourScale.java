package acuity.report;

import acuity.image.Internal;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** Colours for a range of values: from magenta through orange to yellow, in rising lightness. */
@Internal
public record ColourScale(double low, double high) {
  private static final int[] STOPS = {0xC724B1, 0xFF7F2A, 0xF5F52A};

  /** A smaller spread than this part of the middle is not stretched over all the colours. */
  private static final double LEAST_SPREAD = 0.2;

  public static ColourScale covering(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double middle = (range.getMin() + range.getMax()) / 2;
    double half = Math.max(range.getMax() - middle, LEAST_SPREAD * middle / 2);
    return new ColourScale(middle - half, middle + half);
  }

  /** As 0xRRGGBB. */
  public int of(double value) {
    double position = Math.max(0, Math.min(1, (value - low) / (high - low))) * (STOPS.length - 1);
    int stop = Math.min((int) position, STOPS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += Byte.SIZE) {
      int from = STOPS[stop] >> shift & 0xFF;
      int to = STOPS[stop + 1] >> shift & 0xFF;
      rgb |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
    }
    return rgb;
  }
}
