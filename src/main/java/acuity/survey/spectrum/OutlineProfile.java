package acuity.survey.spectrum;

import acuity.image.render.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The typical rise of an image's strongest outlines, from their middles to one side. They need not
 * be straight, and only one side need be even, so most scenes have hundreds. That is too rough for
 * a width, but shows an overshoot.
 */
final class OutlineProfile {
  /** A rise has so many samples, half a unit apart. It is level from the first of the tail on. */
  private static final int LENGTH = 15;

  private static final int TAIL = 8;

  /** It is a mean along the outline, over so many pixels to each side. */
  private static final int ALONG = 2;

  /** So many points are tried: at least, and else one in so many pixels. */
  private static final int LEAST_POINTS = 1200;

  private static final int PIXELS_PER_POINT = 300;

  /** The rises with the most even tails are kept: one for so many points. */
  private static final int POINTS_PER_RISE = 10;

  private static final int LEAST_RISES = 20;

  /** The most that their tails may scatter, as a share of the rise. */
  private static final double MOST_ROUGHNESS = 0.03;

  /** The least coherence of the gradients round a point. */
  private static final double STRAIGHT = 0.7;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Crest(float[][] block, int x, int y, double steepness) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Rise(double[] values, double roughness) {}

  /** The length in pixels by which all distances scale, so that a wide blur fits. */
  private final double unit;

  private final int step;

  private OutlineProfile(double unit) {
    this.unit = unit;
    step = (int) Math.round(unit);
  }

  /** The median rise from 0 to 1, at every half unit; empty if too few outlines are clean. */
  static Optional<double[]> of(List<float[][]> blocks, double unit) {
    OutlineProfile profile = new OutlineProfile(unit);
    int area = blocks.stream().mapToInt(block -> block.length * block[0].length).sum();
    int points = Math.max(LEAST_POINTS, area / PIXELS_PER_POINT);
    List<Rise> rises =
        steepest(
                blocks.stream().flatMap(block -> steepest(profile.crests(block).stream(), points)),
                points)
            .flatMap(profile::rises)
            .sorted(Comparator.comparingDouble(Rise::roughness))
            .limit(points / POINTS_PER_RISE)
            .toList();
    if (rises.size() < LEAST_RISES || rises.get(rises.size() / 2).roughness() > MOST_ROUGHNESS) {
      return Optional.empty();
    }
    double[] median = new double[LENGTH];
    Arrays.setAll(
        median,
        i -> StatUtils.percentile(rises.stream().mapToDouble(r -> r.values()[i]).toArray(), 50));
    return Optional.of(median);
  }

  private static Stream<Crest> steepest(Stream<Crest> crests, int count) {
    return crests.sorted(Comparator.comparingDouble(crest -> -crest.steepness())).limit(count);
  }

  /** The points at which the gradient peaks across an outline. */
  private List<Crest> crests(float[][] block) {
    Cancellation.check();
    int margin = (int) Math.ceil(unit * LENGTH / 2) + ALONG + 2 * step;
    double[][] steepness = new double[block.length][block[0].length];
    for (int y = margin - 1; y <= block.length - margin; y++) {
      for (int x = margin - 1; x <= block[0].length - margin; x++) {
        steepness[y][x] = steepness(block, x, y);
      }
    }
    List<Crest> crests = new ArrayList<>();
    for (int y = margin; y < block.length - margin; y++) {
      for (int x = margin; x < block[0].length - margin; x++) {
        int dx = isUpright(block, x, y) ? 1 : 0;
        int dy = 1 - dx;
        double here = steepness[y][x];
        if (here > steepness[y - dy][x - dx] && here >= steepness[y + dy][x + dx]) {
          crests.add(new Crest(block, x, y, here));
        }
      }
    }
    return crests;
  }

  /** The rise to each side of a crest that is a step, and not the flank of a line. */
  private Stream<Rise> rises(Crest crest) {
    float[][] block = crest.block();
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int y = crest.y() - ALONG; y <= crest.y() + ALONG; y++) {
      for (int x = crest.x() - ALONG; x <= crest.x() + ALONG; x++) {
        double gx = slope(block, x, y, step, 0);
        double gy = slope(block, x, y, 0, step);
        xx += gx * gx;
        xy += gx * gy;
        yy += gy * gy;
      }
    }
    if (!(Math.hypot(xx - yy, 2 * xy) > STRAIGHT * (xx + yy))) {
      return Stream.empty();
    }
    int dx = isUpright(block, crest.x(), crest.y()) ? 1 : 0;
    int dy = 1 - dx;
    double before = steepness(block, crest.x() - dx, crest.y() - dy);
    double after = steepness(block, crest.x() + dx, crest.y() + dy);
    double offset = (after - before) / (2 * (2 * crest.steepness() - before - after));
    double normal = Math.atan2(2 * xy, xx - yy) / 2;
    return Stream.of(normal, normal + Math.PI)
        .flatMap(
            angle -> rise(block, crest.x() + offset * dx, crest.y() + offset * dy, angle).stream());
  }

  private Optional<Rise> rise(float[][] block, double x, double y, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] levels = new double[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      double t = i * unit / 2;
      for (int s = -ALONG; s <= ALONG; s++) {
        levels[i] += between(block, x + t * cos - s * sin, y + t * sin + s * cos);
      }
    }
    double height = StatUtils.mean(levels, TAIL, LENGTH - TAIL) - levels[0];
    double[] rise =
        IntStream.range(0, LENGTH).mapToDouble(i -> (levels[i] - levels[0]) / height).toArray();
    double early = (rise[2] + rise[3]) / 2;
    double roughness = Math.sqrt(StatUtils.populationVariance(rise, TAIL, LENGTH - TAIL)) / early;
    return early > 0.55 && early < 1.6 && !Double.isNaN(StatUtils.sum(rise))
        ? Optional.of(new Rise(rise, roughness))
        : Optional.empty();
  }

  private boolean isUpright(float[][] block, int x, int y) {
    return Math.abs(slope(block, x, y, step, 0)) > Math.abs(slope(block, x, y, 0, step));
  }

  private double steepness(float[][] block, int x, int y) {
    double gx = slope(block, x, y, step, 0);
    double gy = slope(block, x, y, 0, step);
    return Math.sqrt(gx * gx + gy * gy);
  }

  /** Sobel's difference over a step along one axis. */
  private static double slope(float[][] p, int x, int y, int dx, int dy) {
    return 2 * (p[y + dy][x + dx] - p[y - dy][x - dx])
        + (p[y + dy + dx][x + dx + dy] - p[y - dy + dx][x - dx + dy])
        + (p[y + dy - dx][x + dx - dy] - p[y - dy - dx][x - dx - dy]);
  }

  /** Bilinear interpolation. */
  private static double between(float[][] p, double x, double y) {
    int left = (int) x;
    int top = (int) y;
    double upper = p[top][left] + (x - left) * (p[top][left + 1] - p[top][left]);
    double lower = p[top + 1][left] + (x - left) * (p[top + 1][left + 1] - p[top + 1][left]);
    return upper + (y - top) * (lower - upper);
  }
}
