package acuity.survey;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.render.Tiles;
import acuity.measure.MeasureOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gathers just enough sites of a large plane for its pooled blur. The plane is searched in passes,
 * each over an even spread of its tiles, and a pass follows only if the edges are still too few.
 */
final class SiteSample {
  /** A plane of up to so many pixels is surveyed in full. */
  private static final long SMALL = 4_000_000;

  /** The passes take every fifth tile, a knight's move apart, so that none keeps to a stripe. */
  private static final int PASSES = 5;

  private static final int TILE = 512;

  /** How many candidates a pass tries at most, and how many at a time on any number of threads. */
  private static final int TRIED = 160;

  private static final int BATCH = 32;

  /** With so many edges, the error is mostly that of their softness, which more do not lessen. */
  private static final int PLENTY = 96;

  /** Fewer edges serve if at least so many agree, and are as precise as a chart's. */
  private static final int AGREEING = 24;

  private SiteSample() {}

  static boolean pays(Plane plane) {
    return plane.bounds().area() > SMALL;
  }

  /** The sites, from the top of the plane down. */
  static List<Site> of(
      Plane plane, MeasureOptions options, RejectionCounts rejectionCounts, Progress progress) {
    CandidateSearch search = new CandidateSearch(plane, rejectionCounts);
    CandidateExaminer examiner = new CandidateExaminer(plane, options, rejectionCounts);
    List<Site> sites = new ArrayList<>();
    boolean enough = false;
    for (int pass = 0; pass < PASSES && !enough; pass++) {
      Progress part = progress.step(pass, PASSES);
      List<CandidateSite> candidates =
          search.candidates(tiles(plane, pass), 1, 1, TRIED, part.step(0, 2));
      int tried = 0;
      while (tried < candidates.size() && !enough) {
        int end = Math.min(candidates.size(), tried + BATCH);
        // A feature on the border of two tiles can be found in two passes.
        List<CandidateSite> batch =
            candidates.subList(tried, end).stream()
                .filter(
                    candidate ->
                        sites.stream().noneMatch(site -> candidate.repeats(site.segment())))
                .toList();
        int before = sites.size();
        Tiles.map(batch, part.step(1, 2).step(tried / BATCH, TRIED / BATCH), examiner::examine)
            .forEach(site -> site.ifPresent(sites::add));
        tried = end;
        enough = sites.size() > before && suffice(sites);
      }
      rejectionCounts.add(RejectionReason.SURPLUS, candidates.size() - tried);
    }
    sites.sort(Comparator.comparingDouble(site -> site.segment().y()));
    return sites;
  }

  private static List<Box> tiles(Plane plane, int pass) {
    int columns = (plane.width() - 1) / TILE + 1;
    List<Box> all = Tiles.grid(plane.bounds(), columns, (plane.height() - 1) / TILE + 1);
    return IntStream.range(0, all.size())
        .filter(i -> (i % columns + 2 * (i / columns)) % PASSES == pass)
        .mapToObj(all::get)
        .toList();
  }

  private static boolean suffice(List<Site> sites) {
    long edges = sites.stream().filter(Site::isEdge).count();
    return edges >= PLENTY
        || (edges >= AGREEING
            && EdgeBlur.of(sites)
                .filter(
                    blur -> blur.sites().size() >= AGREEING && BlurWeighing.needNoSpectrum(blur))
                .isPresent());
  }
}
