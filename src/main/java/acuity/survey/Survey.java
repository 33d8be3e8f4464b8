package acuity.survey;

import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.measure.MeasureOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;

/**
 * Finds the straight edges and thin lines of an image, measures each, and pools them into a blur.
 *
 * <pre>{@code
 * Survey survey = Survey.of(image);
 * Psf psf = survey.blur().orElseThrow(() -> new IllegalStateException(survey.shortfall())).psf();
 * }</pre>
 *
 * <p>Pixel values must be linear in light, and NaN marks no-data. An image with too few usable
 * features throws no exception: its {@link #blur} is empty.
 *
 * <p>A survey is immutable and thread-safe. It is computed on all cores, and does not depend on
 * their number.
 */
public final class Survey {
  /** How many sites are measured if the image has them: in all, for each cell, and at most. */
  private static final int WANTED = 160;

  private static final int WANTED_PER_CELL = 24;
  private static final int MOST_WANTED = 1200;

  /** So many more candidates are tried in place of those that fail. */
  private static final int SPARE = 640;

  /** The share of the progress that the search takes. */
  private static final double SEARCH = 0.5;

  private final List<Site> sites;
  private final Map<String, Integer> rejections;
  private final Optional<PooledBlur> blur;

  private Survey(List<Site> measured, Map<String, Integer> rejections) {
    this.rejections = rejections;
    blur = pool(measured);
    Set<StraightSegment> used =
        blur.stream()
            .flatMap(b -> b.sites().stream())
            .map(Site::segment)
            .collect(Collectors.toSet());
    sites = measured.stream().map(site -> site.withUse(used.contains(site.segment()))).toList();
  }

  /**
   * Surveys a whole image.
   *
   * @param image a 2-D image. An integer image is taken to saturate at the limits of its type.
   */
  public static Survey of(RandomAccessibleInterval<? extends RealType<?>> image) {
    return of(image, Progress.NONE);
  }

  /**
   * Surveys a whole image, reports the progress, and can be cancelled.
   *
   * @param image a 2-D image. An integer image is taken to saturate at the limits of its type.
   * @param progress receives the fraction done, possibly on another thread
   * @throws CancellationException if the progress is cancelled or the thread is interrupted
   */
  public static Survey of(
      RandomAccessibleInterval<? extends RealType<?>> image, Progress progress) {
    Plane plane = Plane.of(image);
    MeasureOptions options = MeasureOptions.defaults();
    RealType<?> type = image.randomAccess().setPositionAndGet(image.minAsLongArray());
    if (type instanceof IntegerType<?>) {
      options = options.withClipping(type.getMinValue(), type.getMaxValue());
    }
    return of(plane, options, 1, 1, progress);
  }

  /** Spreads the evidence over a grid of cells. Of the options, only the clipping levels count. */
  @Internal
  public static Survey of(
      Plane plane, MeasureOptions options, int columns, int rows, Progress progress) {
    if (columns < 1 || rows < 1) {
      throw UsageException.of("A grid cannot have %d×%d cells. Give 1×1 or more.", columns, rows);
    }
    MeasureOptions fit = MeasureOptions.defaults();
    if (!Double.isNaN(options.clipLow())) {
      fit = fit.withClipping(options.clipLow(), options.clipHigh());
    }
    RejectionCounts rejectionCounts = new RejectionCounts();
    int wanted =
        (int) Math.max(WANTED, Math.min(MOST_WANTED, (double) WANTED_PER_CELL * columns * rows));
    List<CandidateSite> candidates =
        new CandidateSearch(plane, rejectionCounts)
            .candidates(columns, rows, wanted + SPARE, progress.part(0, SEARCH));
    List<Site> sites =
        new CandidateExaminer(plane, fit, rejectionCounts)
            .sites(candidates, wanted, progress.part(SEARCH, 1));
    progress.report(1);
    return new Survey(sites, rejectionCounts.byReason());
  }

  /** Every feature that was measured, from the top of the image down. */
  public List<Site> sites() {
    return sites;
  }

  /** How many candidates were rejected for each reason, in the order of the tests. */
  public Map<String, Integer> rejections() {
    return rejections;
  }

  /**
   * The pooled blur. It is empty if there is too little evidence; {@link #shortfall} then says what
   * was lacking.
   */
  public Optional<PooledBlur> blur() {
    return blur;
  }

  /**
   * The blur from the sites whose middles lie in a cell, judged among themselves. Lines count only
   * if the whole image needs them, for a cell may hold nothing but broad ones.
   */
  @Internal
  public Optional<PooledBlur> blurWithin(Box cell) {
    boolean needsLines = sites.stream().anyMatch(site -> site.isUsed() && !site.isEdge());
    return pool(
        sites.stream()
            .filter(
                site ->
                    CandidateSearch.holds(cell, site.segment()) && (needsLines || site.isEdge()))
            .toList());
  }

  /** A sentence on what was lacking, or the empty string if there is a blur. */
  public String shortfall() {
    if (blur.isPresent()) {
      return "";
    }
    if (!sites.isEmpty()) {
      return "The survey could measure only "
          + (sites.size() == 1 ? "1 feature" : sites.size() + " features")
          + ", and it needs "
          + EdgeBlur.MIN_SITES
          + " that agree, or one long, clean edge.";
    }
    return rejections.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(
            most ->
                "The survey found no straight, slanted edge or line between even areas; the commonest fault of its candidates was '"
                    + most.getKey()
                    + "'.")
        .orElse("The survey found no straight edge or line.");
  }

  /** The pooled blur, or a refusal that says what was found and what to do instead. */
  @Internal
  public PooledBlur requireBlur() {
    String rejected =
        rejections().entrySet().stream()
            .map(e -> e.getValue() + " " + e.getKey())
            .collect(Collectors.joining(", "));
    return blur()
        .orElseThrow(
            () ->
                new AcuityException(
                    shortfall()
                        + (rejected.isEmpty() ? "" : " Candidates rejected: " + rejected + ".")
                        + " Draw an ROI round a slanted edge, or give the blur with sigma, sensor or psf."));
  }

  private static Optional<PooledBlur> pool(List<Site> measured) {
    return EdgeBlur.of(measured).map(PooledBlur::new);
  }
}
