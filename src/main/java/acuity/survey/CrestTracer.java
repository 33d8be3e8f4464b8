package acuity.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Follows the crests of a smoothed tile's gradient for as long as they stay straight and even. Each
 * segment's normal points uphill. A thin line gives one segment for each of its flanks.
 */
final class CrestTracer {
  /** In binned pixels, as are all lengths here. */
  static final int MIN_LENGTH = 11;

  /** Longer features are measured in pieces, since lenses bend them and vary along them. */
  private static final int MAX_LENGTH = 96;

  /** A seed's gradient is this many times the lower quartile of the tile's. */
  private static final double SEED_GRADIENT = 4;

  /** A gradient under this share of the value is rounding. */
  private static final double ROUNDING = 1e-5;

  private static final double MAX_DEVIATION = 0.6;

  /** The gradient along a segment stays within this factor of its mean. */
  private static final double MAX_CHANGE = 1.35;

  /** So many points of the crest give a better direction than the seed's gradient. */
  private static final int POINTS_TO_STEER = 5;

  private static final int SAMPLING = 5;

  private final SmoothedTile smoothed;
  private final float[][] gradient;

  /** The pixels from which tracing would find nothing new. */
  private final boolean[][] visited;

  /** The pixels of the segments that were kept. */
  private final boolean[][] taken;

  private CrestTracer(SmoothedTile smoothed) {
    this.smoothed = smoothed;
    gradient = new float[smoothed.height()][smoothed.width()];
    visited = new boolean[smoothed.height()][smoothed.width()];
    taken = new boolean[smoothed.height()][smoothed.width()];
    for (int y = 1; y < smoothed.height() - 1; y++) {
      float[] above = smoothed.row(y - 1);
      float[] row = smoothed.row(y);
      float[] below = smoothed.row(y + 1);
      for (int x = 1; x < row.length - 1; x++) {
        float dx = row[x + 1] - row[x - 1];
        float dy = below[x] - above[x];
        gradient[y][x] = (float) Math.sqrt(dx * dx + dy * dy);
      }
    }
  }

  static List<StraightSegment> trace(SmoothedTile smoothed) {
    CrestTracer tracer = new CrestTracer(smoothed);
    List<StraightSegment> segments = new ArrayList<>();
    long[] seeds = tracer.seeds();
    for (int i = seeds.length - 1; i >= 0; i--) {
      int x = (int) seeds[i] % smoothed.width();
      int y = (int) seeds[i] / smoothed.width();
      if (!tracer.visited[y][x]) {
        StraightSegment segment = tracer.follow(tracer.tangent(x, y));
        tracer.visit(segment);
        if (segment.length() >= MIN_LENGTH) {
          segments.add(segment);
        }
      }
    }
    return segments;
  }

  /** The crests from the weakest up, each as its gradient's bits and then its pixel's index. */
  private long[] seeds() {
    double threshold = SEED_GRADIENT * lowerQuartile();
    long[] seeds = new long[smoothed.width()];
    int count = 0;
    for (int y = 2; y < smoothed.height() - 2; y++) {
      float[] row = gradient[y];
      for (int x = 2; x < row.length - 2; x++) {
        if (row[x] > threshold && isCrest(x, y)) {
          seeds = count < seeds.length ? seeds : Arrays.copyOf(seeds, 2 * count);
          seeds[count++] = (long) Float.floatToIntBits(row[x]) << 32 | (y * row.length + x);
        }
      }
    }
    seeds = Arrays.copyOf(seeds, count);
    Arrays.sort(seeds);
    return seeds;
  }

  private double lowerQuartile() {
    float[] sample =
        new float[(smoothed.width() / SAMPLING + 1) * (smoothed.height() / SAMPLING + 1)];
    int count = 0;
    for (int y = 1; y < smoothed.height() - 1; y += SAMPLING) {
      for (int x = 1; x < smoothed.width() - 1; x += SAMPLING) {
        if (gradient[y][x] >= 0) {
          sample[count++] = gradient[y][x];
        }
      }
    }
    Arrays.sort(sample, 0, count);
    return sample[count / 4];
  }

  private boolean isCrest(int x, int y) {
    float here = gradient[y][x];
    float[] row = smoothed.row(y);
    boolean upright = Math.abs(row[x + 1] - row[x - 1]) > here * Math.sqrt(0.5);
    float before = upright ? gradient[y][x - 1] : gradient[y - 1][x];
    float after = upright ? gradient[y][x + 1] : gradient[y + 1][x];
    return here > before && here >= after && here > ROUNDING * Math.abs(row[x]);
  }

  private StraightSegment tangent(int x, int y) {
    double dx = smoothed.row(y)[x + 1] - smoothed.row(y)[x - 1];
    double dy = smoothed.row(y + 1)[x] - smoothed.row(y - 1)[x];
    return new StraightSegment(x, y, dx / gradient[y][x], dy / gradient[y][x], 0);
  }

  /** Grows a line at each end in turn, refitting it to the crest at every step. */
  private StraightSegment follow(StraightSegment seed) {
    Crest crest = new Crest(seed);
    int first = 0;
    int last = 0;
    boolean forward = crest.extend(0);
    boolean backward = forward;
    while ((forward || backward) && last - first < MAX_LENGTH) {
      forward = forward && crest.extend(last + 1);
      last += forward ? 1 : 0;
      backward = backward && crest.extend(first - 1);
      first -= backward ? 1 : 0;
    }
    return crest.between(first, last);
  }

  private void visit(StraightSegment segment) {
    for (double along = -segment.length() / 2; along <= segment.length() / 2; along += 0.5) {
      for (int side = -1; side <= 1; side++) {
        int x = (int) (segment.xAt(along, 0.7 * side) + 0.5);
        int y = (int) (segment.yAt(along, 0.7 * side) + 0.5);
        if (x >= 0 && y >= 0 && x < smoothed.width() && y < smoothed.height()) {
          visited[y][x] = true;
          taken[y][x] |= segment.length() >= MIN_LENGTH;
        }
      }
    }
  }

  /** The points of a crest, in the frame of its seed. */
  private final class Crest {
    private final StraightSegment seed;
    private final SimpleRegression line = new SimpleRegression();
    private double sum;
    private double intercept;
    private double slope;

    Crest(StraightSegment seed) {
      this.seed = seed;
    }

    /** Adds the crest's point at a distance along, if it is where and as steep as foreseen. */
    boolean extend(int along) {
      double expected = intercept + slope * along;
      double low = smoothed.at(seed, along, expected - 0.5);
      double high = smoothed.at(seed, along, expected + 0.5);
      double before = low - smoothed.at(seed, along, expected - 1.5);
      double here = high - low;
      double after = smoothed.at(seed, along, expected + 1.5) - high;
      double curvature = 2 * here - before - after;
      double shift = (after - before) / (2 * curvature);
      long count = line.getN();
      boolean even =
          count == 0 || (here * count < MAX_CHANGE * sum && here * count * MAX_CHANGE > sum);
      double allowed = count < POINTS_TO_STEER ? 1 : MAX_DEVIATION;
      if (!(even && curvature > 0 && Math.abs(shift) < allowed)) {
        return false;
      }
      if (taken[(int) (seed.yAt(along, expected) + 0.5)][(int) (seed.xAt(along, expected) + 0.5)]) {
        return false;
      }
      line.addData(along, expected + shift);
      sum += here;
      slope = count < POINTS_TO_STEER ? 0 : line.getSlope();
      intercept = count < POINTS_TO_STEER ? intercept + shift / (count + 1) : line.getIntercept();
      return true;
    }

    StraightSegment between(int first, int last) {
      double middle = (first + last) / 2.0;
      double norm = Math.sqrt(1 + slope * slope);
      return new StraightSegment(
          seed.xAt(middle, intercept + slope * middle),
          seed.yAt(middle, intercept + slope * middle),
          (seed.normalX() + slope * seed.normalY()) / norm,
          (seed.normalY() - slope * seed.normalX()) / norm,
          (last - first) * norm);
    }
  }
}
