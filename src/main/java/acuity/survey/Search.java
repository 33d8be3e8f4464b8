package acuity.survey;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.render.Cancellation;
import acuity.image.render.Tiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the candidates of a plane tile by tile, and chooses those to measure. */
final class Search {
  /** The search runs on the pixels, and again on bins of 3×3 for wide blurs. */
  private static final int[] BINS = {1, 3};

  /** Under this σ in pixels, a feature is left to the search without bins. */
  private static final double LEAST_BINNED_SIGMA = 1.6;

  private static final int MARGIN = 48;

  /** Bounds the memory: a tile hands on only its best candidates. */
  private static final int MAX_PER_TILE = 200;

  /** A feature must cross this many rows or columns, for the pixels to sample every phase. */
  private static final double MIN_DRIFT = 0.9;

  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::merit).reversed();

  private final Plane plane;
  private final Tally tally;

  Search(Plane plane, Tally tally) {
    this.plane = plane;
    this.tally = tally;
  }

  /** The best candidates, taken in turn from each cell of a grid and from each direction. */
  List<Candidate> candidates(int columns, int rows, int limit, Progress progress) {
    List<Candidate> found =
        Tiles.map(Tiles.split(plane.bounds(), 0), progress, this::inTile).stream()
            .flatMap(List::stream)
            .sorted(BEST_FIRST)
            .toList();
    record Turn(Candidate candidate, int round) {}
    Map<Long, Integer> rounds = new HashMap<>();
    List<Turn> turns = new ArrayList<>();
    for (Candidate candidate : found) {
      turns.add(
          new Turn(candidate, rounds.merge(group(candidate, columns, rows), 1, Integer::sum)));
    }
    turns.sort(Comparator.comparingInt(Turn::round));

    return distinct(turns.stream().map(Turn::candidate).toList(), limit);
  }

  private long group(Candidate candidate, int columns, int rows) {
    Segment at = candidate.segment();
    long column = (long) (at.x() * columns / plane.width());
    long row = (long) (at.y() * rows / plane.height());
    return 2 * (row * columns + column) + (Math.abs(at.normalX()) > Math.abs(at.normalY()) ? 1 : 0);
  }

  private List<Candidate> inTile(Box tile) {
    Box box = tile.grow(MARGIN, MARGIN).intersect(plane.bounds());
    float[][] pixels = plane.read(box);
    List<Candidate> found = new ArrayList<>();
    for (int bin : BINS) {
      Cancellation.check();
      if (Math.min(box.width(), box.height()) >= bin * Tracer.MIN_LENGTH) {
        Relief relief = new Relief(pixels, box, bin);
        for (Segment segment : Tracer.trace(relief)) {
          if (holds(tile, relief.inImage(segment))) {
            screen(relief, segment).ifPresent(found::add);
          }
        }
      }
    }
    found.sort(BEST_FIRST);
    return distinct(found, MAX_PER_TILE);
  }

  /** Whether the middle of a segment lies in a box. */
  static boolean holds(Box box, Segment segment) {
    double x = segment.x() + 0.5;
    double y = segment.y() + 0.5;
    return x >= box.x() && x < box.right() && y >= box.y() && y < box.bottom();
  }

  private Optional<Candidate> screen(Relief relief, Segment segment) {
    if (relief.inImage(segment).drift() < MIN_DRIFT) {
      return rejected(relief, Rejection.NOT_SLANTED);
    }
    Optional<Section> section = Section.of(relief, segment);
    if (section.isEmpty()) {
      return rejected(relief, Rejection.CROWDED);
    }
    if (relief.bin() > 1 && section.get().sigma() * relief.bin() < LEAST_BINNED_SIGMA) {
      return Optional.empty();
    }
    Clearing clearing = new Clearing(relief, segment, section.get());
    if (clearing.isPainted()) {
      return rejected(relief, Rejection.PAINTED);
    }
    Optional<Candidate> candidate = clearing.candidate();
    if (candidate.isEmpty()) {
      return rejected(relief, Rejection.UNEVEN);
    }
    boolean slanted = candidate.get().segment().drift() >= MIN_DRIFT;
    return slanted ? candidate : rejected(relief, Rejection.NOT_SLANTED);
  }

  /** The binned search sees the same features again, so its rejections are not counted. */
  private Optional<Candidate> rejected(Relief relief, Rejection rejection) {
    tally.add(rejection, relief.bin() == 1 ? 1 : 0);
    return Optional.empty();
  }

  /** The first so many candidates that do not repeat an earlier one. */
  private List<Candidate> distinct(List<Candidate> candidates, int limit) {
    List<Candidate> kept = new ArrayList<>();
    int seen = 0;
    while (seen < candidates.size() && kept.size() < limit) {
      Candidate candidate = candidates.get(seen++);
      if (kept.stream().noneMatch(candidate::repeats)) {
        kept.add(candidate);
      }
    }
    tally.add(Rejection.SURPLUS, candidates.size() - seen);
    return kept;
  }
}
