package acuity.survey;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * The even ground on both sides of a feature, and the best rectangle within it. Lengths are in the
 * smoothed tile's binned pixels.
 */
final class FlatSurround {
  /** A side is even while it stays within this share of the contrast from its level. */
  private static final double TOLERANCE = 0.15;

  /** No side counts as more even than this share of the contrast, so that length still tells. */
  private static final double EVEN_ENOUGH = 0.003;

  /** A side must reach one pixel and this many σ, and need not reach more than the second many. */
  private static final double LEAST_SIGMAS = 3.5;

  private static final double MOST_SIGMAS = 7;

  /** Sharp features too may have tails, so sides may reach this many pixels of the image. */
  private static final double FOR_TAILS = 14;

  /** A long feature has room for long tails: its sides may reach this share of its length. */
  private static final double FOR_LENGTH = 0.6;

  /** A side this uneven, as a share of the contrast, cannot face one that has no noise at all. */
  private static final double NOISY = 0.003;

  private final SmoothedTile smoothed;
  private final StraightSegment segment;
  private final CrossSection section;
  private final double least;
  private final double most;

  FlatSurround(SmoothedTile smoothed, StraightSegment traced, CrossSection section) {
    this.smoothed = smoothed;
    this.section = section;
    segment = traced.moved(0, section.centre(), traced.length());
    least = LEAST_SIGMAS * section.sigma() + 1.0 / smoothed.bin();
    double tails =
        Math.max(FOR_TAILS / smoothed.bin(), FOR_LENGTH * traced.length() / smoothed.bin());
    most = Math.max(tails, MOST_SIGMAS * section.sigma());
  }

  /** Whether just one side is of a single value, as a collar, a caption or a clipped area is. */
  boolean isPainted() {
    double behind = range(-1);
    double ahead = range(1);
    return Math.min(behind, ahead) == 0 && Math.max(behind, ahead) > NOISY * section.contrast();
  }

  /** The range of the values along the middle of one side. */
  private double range(int side) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    double half = segment.length() / 2 - section.core();
    for (double along = -half; along <= half; along++) {
      values.accept(smoothed.at(segment, along, side * (section.core() + 1)));
    }
    return values.getMax() - values.getMin();
  }

  /** The rectangle that best trades length for width, if any is large enough. */
  Optional<CandidateSite> candidate() {
    int rows = (int) (segment.length() - section.width()) + 1;
    if (rows < CrestTracer.MIN_LENGTH) {
      return Optional.empty();
    }
    double[] behind = reaches(rows, -1, section.behind());
    double[] ahead = reaches(rows, 1, section.ahead());
    FlatRectangle best = new FlatRectangle(0, 0, 0, 0);
    for (int first = 0; first < rows; first++) {
      double back = most;
      double front = most;
      for (int last = first; last < rows && Math.min(back, front) >= least; last++) {
        back = Math.min(back, behind[last]);
        front = Math.min(front, ahead[last]);
        FlatRectangle stretch = new FlatRectangle(first, last - first + 1, back, front);
        boolean enough = stretch.rows() >= CrestTracer.MIN_LENGTH && Math.min(back, front) >= least;
        best = enough && stretch.worth() > best.worth() ? stretch : best;
      }
    }
    return best.rows() == 0 ? Optional.empty() : Optional.of(candidate(best, rows));
  }

  private record FlatRectangle(int first, int rows, double behind, double ahead) {
    double worth() {
      return rows * Math.min(behind, ahead);
    }
  }

  private CandidateSite candidate(FlatRectangle stretch, int rows) {
    StraightSegment part =
        segment.moved(stretch.first() + (stretch.rows() - rows) / 2.0, 0, stretch.rows());
    double unevenness = Math.hypot(unevenness(part), EVEN_ENOUGH);
    StraightSegment found = smoothed.inImage(part);
    return new CandidateSite(
        found,
        stretch.behind() * smoothed.bin(),
        stretch.ahead() * smoothed.bin(),
        Math.sqrt(stretch.rows()) / unevenness);
  }

  /** For each row, how far one side is even, less the distance over which an obstacle is felt. */
  private double[] reaches(int rows, int side, double level) {
    double[] reaches = new double[rows];
    double tolerance = TOLERANCE * section.contrast();
    for (int row = 0; row < rows; row++) {
      double along = row - (rows - 1) / 2.0;
      double across = section.core();
      double value = smoothed.at(segment, along, side * across);
      while (across < most + section.width() && Math.abs(value - level) < tolerance) {
        across += 0.5;
        value = smoothed.at(segment, along, side * across);
      }
      reaches[row] = across - (Double.isNaN(value) ? 0.5 : section.width());
    }
    return reaches;
  }

  /** The RMS departure of the two sides from their levels, as a share of the contrast. */
  private double unevenness(StraightSegment part) {
    double squares = 0;
    for (double along = 0.5 - part.length() / 2; along < part.length() / 2; along++) {
      double behind = smoothed.at(part, along, -section.core()) - section.behind();
      double ahead = smoothed.at(part, along, section.core()) - section.ahead();
      squares += behind * behind + ahead * ahead;
    }
    return Math.sqrt(squares / (2 * part.length())) / section.contrast();
  }
}
