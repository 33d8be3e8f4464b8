package acuity.survey;

import java.util.Comparator;
import java.util.Collections;
import java.util.Set;

import acuity.measure.Estimate;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.survey.spectrum.BlurFamily;
import acuity.survey.spectrum.SpectralBlur;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The blur that a survey finds, from an image's edges, its power spectrum or both. Frequencies are
 * in cycles per pixel and lengths in pixels. Immutable and thread-safe.
 *
 * <pre>{@code
 * PooledBlur blur = Survey.of(image).blur().orElseThrow();
 * double sigmaAlongX = blur.sigmaX().value();
 * Psf psf = blur.psf();
 * System.out.println(blur.trust());
 * }</pre>
 */
public final class PooledBlur {
  /** Edges with a relative error up to this need no help from the spectrum. */
  private static final double PRECISE = 0.05;

  /** Edges as good as a chart's stand even against the zeros of a spectrum. */
  private static final double CHART = 0.02;

  /** An edge with a relative error up to this is clean. */
  private static final double CLEAN = 0.03;

  /** Edges and spectrum agree within this difference of ln σ. Beyond the next, the edges are soft. */
  private static final double AGREEMENT = 0.1;

  private static final double SOFT = 0.4;

  private final String basis;
  private final Psf psf;
  private final List<Site> sites;
  private final Estimate sigmaX;
  private final Estimate sigmaY;
  private final Estimate sigmaMajor;
  private final Estimate sigmaMinor;
  private final double majorAngle;
  private final List<String> warnings;

  private PooledBlur(
      String basis,
      Psf psf,
      DoubleFunction<Estimate> sigma,
      double majorAngle,
      List<Site> sites,
      List<String> warnings) {
    this.basis = basis;
    this.psf = psf;
    this.sites = sites;
    this.majorAngle = majorAngle;
    this.warnings = warnings;
    sigmaX = sigma.apply(0);
    sigmaY = sigma.apply(90);
    sigmaMajor = sigma.apply(majorAngle);
    sigmaMinor = sigma.apply(majorAngle + 90);
  }

  /** Weighs what there is. */
  static Optional<PooledBlur> of(Optional<EdgeBlur> edges, Optional<SpectralBlur> spectrum) {
    if (edges.isEmpty() || spectrum.isEmpty()) {
      return edges.map(PooledBlur::ofEdges).or(() -> spectrum.map(PooledBlur::ofSpectrum));
    }
    return Optional.of(ofBoth(edges.get(), spectrum.get()));
  }

  private static PooledBlur ofBoth(EdgeBlur edges, SpectralBlur spectrum) {
    boolean hasZeros = spectrum.family() != BlurFamily.BELL;
    double excess = excess(edges, spectrum);
    boolean precise = edges.relativeError() <= PRECISE || areFewButClean(edges);
    boolean zerosAreBetter = hasZeros && edges.relativeError() > CHART && Math.abs(excess) < AGREEMENT;
    if (precise && !zerosAreBetter && (excess < SOFT || edges.relativeError() <= CHART)) {
      return ofEdges(edges);
    }
    if (hasZeros) {
      return ofSpectrum(spectrum);
    }
    BlurBlend blend = new BlurBlend(edges, spectrum);
    return new PooledBlur(
        "edges+spectrum",
        blend.psf(),
        blend::sigma,
        blend.covariance().majorAngle(),
        edges.sites(),
        List.of());
  }

  /** As of a target that has one edge or two, whose error lies in the directions that they miss. */
  private static boolean areFewButClean(EdgeBlur edges) {
    Set<EdgeDoubt> doubts = edges.doubts();
    return (doubts.contains(EdgeDoubt.ONE_DIRECTION) || doubts.contains(EdgeDoubt.FEW_FEATURES))
        && !doubts.contains(EdgeDoubt.DISAGREEMENT)
        && edges.sites().stream().allMatch(site -> site.isEdge() && site.relativeError() <= CLEAN);
  }

  /** By how much ln σ of the edges exceeds that of the spectrum, across the cleanest edge. */
  private static double excess(EdgeBlur edges, SpectralBlur spectrum) {
    double normal = Collections.min(edges.sites(), Comparator.comparingDouble(Site::relativeError)).measurement().angle();
    return Math.log(edges.sigma(normal).value() / spectrum.psf().along(normal).sigma());
  }

  private static PooledBlur ofEdges(EdgeBlur edges) {
    return new PooledBlur(
        "edges",
        edges.psf(),
        edges::sigma,
        edges.covariance().majorAngle(),
        edges.sites(),
        edges.doubts().stream().map(edges::sentence).toList());
  }

  private static PooledBlur ofSpectrum(SpectralBlur spectrum) {
    return new PooledBlur(
        "spectrum",
        spectrum.psf(),
        angle -> {
          double sigma = spectrum.psf().along(angle).sigma();
          return new Estimate(sigma, sigma * spectrum.relativeError());
        },
        spectrum.majorAngle(),
        List.of(),
        List.of());
  }

  /** What the blur rests on: {@code edges}, {@code edges+spectrum} or {@code spectrum}. */
  public String basis() {
    return basis;
  }

  /** The whole blur, with its shape, for restoration. */
  public Psf psf() {
    return psf;
  }

  /** The sites that were used, which are none if the blur rests on the spectrum alone. */
  public List<Site> sites() {
    return sites;
  }

  /** The frequency at which the MTF along x falls to one half, in cycles per pixel. */
  public Estimate mtf50X() {
    return mtf50(sigmaX);
  }

  /** The frequency at which the MTF along y falls to one half, in cycles per pixel. */
  public Estimate mtf50Y() {
    return mtf50(sigmaY);
  }

  /** The standard deviation of the Gaussian with the same MTF50 along x, in pixels. */
  public Estimate sigmaX() {
    return sigmaX;
  }

  /** The standard deviation of the Gaussian with the same MTF50 along y, in pixels. */
  public Estimate sigmaY() {
    return sigmaY;
  }

  /** The same in the direction in which the blur is widest. */
  public Estimate sigmaMajor() {
    return sigmaMajor;
  }

  /** The same at right angles to that. */
  public Estimate sigmaMinor() {
    return sigmaMinor;
  }

  /**
   * The direction in which the blur is widest, from −90 to 90 degrees from x towards y, which is
   * clockwise on the screen. It means little if the blur is nearly round.
   */
  public double majorAngle() {
    return majorAngle;
  }

  /** One plain sentence that tells how far to trust the figures. */
  public String trust() {
    double error = Math.max(relative(sigmaX), relative(sigmaY));
    return String.format(
        Locale.ROOT,
        "The blur rests on %s, and is good to about %.0f%%.",
        basis.replace("spectrum", "the power spectrum").replace("+", " and "),
        100 * error);
  }

  /** Doubts that the user can do something about, in sentences. */
  public List<String> warnings() {
    return warnings;
  }

  boolean restsOnEdgesAlone() { return basis.equals("edges"); }

 static double relative(Estimate estimate) {
    return estimate.sd() / estimate.value();
  }

  private static Estimate mtf50(Estimate sigma) {
    double mtf50 = Lsf.gaussian(1).mtf50() / sigma.value();
    return new Estimate(mtf50, mtf50 * relative(sigma));
  }
}
