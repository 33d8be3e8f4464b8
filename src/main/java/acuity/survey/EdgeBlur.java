package acuity.survey;

import acuity.measure.Curve;
import acuity.measure.Estimate;
import acuity.measure.Measurement;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The blur that the sharp sites of a survey agree on. Lengths are in pixels. */
final class EdgeBlur {
  /** So many sites that agree are evidence, as is a length of edge as clean as a chart's. */
  static final int MIN_SITES = 3;

  private static final double MIN_CLEAN_LENGTH = 30;
  private static final double CLEAN_CNR = 25;

  /** The least difference in cos²θ that tells x from y: that between 35° and 55°. */
  private static final double MIN_SEPARATION = 1.0 / 3;

  /** An error that all sites share, as from tails beyond their ROIs, as a fraction of σ. */
  private static final double COMMON_ERROR = 0.005;

  /**
   * The share of the scatter that does not average out, since slightly soft sites pass as sharp.
   */
  private static final double LASTING_SCATTER = 0.5;

  private static final int FEW = 4;
  private static final double HIGH_SCATTER = 0.08;
  private static final double HIGH_ERROR = 0.05;

  /** Lets every site inform the shape along an axis that no site faces. */
  private static final double LEAST_SHARE = 0.01;

  private final List<Site> sites;
  private final int measured;
  private final BlurConsensus consensus;
  private final DoubleSummaryStatistics shares;
  private final double[] ambiguity;
  private final Psf psf;

  /** Pools one or more sharp sites, which were chosen from those measured. */
  private EdgeBlur(List<Site> sharp, List<Site> measured) {
    sites = sharp.stream().map(site -> site.withUse(true)).toList();
    this.measured = measured.size();
    consensus = BlurConsensus.of(sites);
    shares = sites.stream().mapToDouble(Site::shareOfX).summaryStatistics();
    ambiguity = consensus.ambiguity(measured);
    psf =
        hasOneDirection()
            ? Psf.of(lsf(sigmaX().value(), 0.5))
            : Psf.of(lsf(sigmaX().value(), 1), lsf(sigmaY().value(), 0));
  }

  /**
   * Pools the sharp ones among the measured sites; empty if they are too few. A line of unknown
   * width reads blurrier than it is, so lines serve only for lack of edges.
   */
  static Optional<EdgeBlur> of(List<Site> measured) {
    List<Site> sharp = BlurConsensus.sharpAmong(measured);
    List<Site> edges = sharp.stream().filter(Site::isEdge).toList();
    if (suffice(edges) && directions(edges) == directions(sharp)) {
      return Optional.of(new EdgeBlur(edges, measured.stream().filter(Site::isEdge).toList()));
    }
    return suffice(sharp) ? Optional.of(new EdgeBlur(sharp, measured)) : Optional.empty();
  }

  /** The sites' mean shape, at the pooled MTF50. */
  Psf psf() {
    return psf;
  }

  /** The sites that were used. */
  List<Site> sites() {
    return sites;
  }

  Estimate sigmaX() {
    return sigma(0);
  }

  Estimate sigmaY() {
    return sigma(90);
  }

  /**
   * The σ of the Gaussian with the same MTF50 in a direction, in degrees from x towards y. The
   * error is that in this direction, even where the value is taken from another.
   */
  Estimate sigma(double angle) {
    double share = Math.pow(Math.cos(Math.toRadians(angle)), 2);
    double value = consensus.sigma(hasOneDirection() ? shares.getAverage() : share).value();
    double lasting = Math.hypot(COMMON_ERROR, LASTING_SCATTER * consensus.scatter());
    double ambiguous = share * ambiguity[0] + (1 - share) * ambiguity[1];
    double chance = Math.max(consensus.sigma(share).sd(), ambiguous * value);
    return new Estimate(value, Math.hypot(chance, lasting * value));
  }

  BlurCovariance covariance() {
    return new BlurCovariance(Math.pow(sigmaX().value(), 2), 0, Math.pow(sigmaY().value(), 2));
  }

  /** How far the sites that are used differ beyond their own errors, as a fraction of σ. */
  double scatter() {
    return consensus.scatter();
  }

  /** The larger of the standard errors along x and y, as a fraction of σ. */
  double relativeError() {
    return Math.max(sigmaX().sd() / sigmaX().value(), sigmaY().sd() / sigmaY().value());
  }

  Set<EdgeDoubt> doubts() {
    Set<EdgeDoubt> doubts = EnumSet.allOf(EdgeDoubt.class);
    doubts.removeIf(doubt -> !applies(doubt));
    return doubts;
  }

  /** The sentence that tells a user of one of the {@link #doubts}. */
  String sentence(EdgeDoubt doubt) {
    return switch (doubt) {
      case ONE_DIRECTION ->
          "The features do not tell x from y, since they run in one direction only, so the blur is taken as the same along both.";
      case ROUGH ->
          String.format(
              Locale.ROOT,
              "The blur is uncertain by %.0f%%, so the figures are rough.",
              100 * relativeError());
      case FEW_FEATURES ->
          "The blur rests on few features ("
              + sites.size()
              + "). Check that they are sharp in themselves, and not shadows or soft boundaries.";
      case LONE_ALONG_X -> "Along x the blur rests on one feature, which no other confirms.";
      case LONE_ALONG_Y -> "Along y the blur rests on one feature, which no other confirms.";
      case DISAGREEMENT ->
          String.format(
              Locale.ROOT,
              "The features disagree: the %d of %d that are used differ by %.0f%% beyond their errors. Many may be soft in themselves, or the blur may vary across the image.",
              sites.size(),
              measured,
              100 * scatter());
      case CUT_TAILS ->
          "Most features do not level off within their even areas, so the blur may have longer tails than were seen, and the MTF may read too high. Measure one in a wider ROI to check.";
      case LINES ->
          String.format(
              Locale.ROOT,
              "Lines of unknown width are %d of the %d features used. They are taken as thin, so the MTF is a lower bound.",
              count(site -> !site.isEdge()),
              sites.size());
    };
  }

  private boolean applies(EdgeDoubt doubt) {
    int used = sites.size();
    int leftOut = measured - used;
    boolean bothAxes = used >= FEW && !hasOneDirection();
    return switch (doubt) {
      case ONE_DIRECTION -> hasOneDirection();
      case ROUGH -> !hasOneDirection() && relativeError() > HIGH_ERROR;
      case FEW_FEATURES -> used < FEW;
      case LONE_ALONG_X -> bothAxes && count(site -> site.shareOfX() > 0.5) == 1;
      case LONE_ALONG_Y -> bothAxes && count(site -> site.shareOfX() <= 0.5) == 1;
      case DISAGREEMENT ->
          scatter() > HIGH_SCATTER || leftOut > 2 * used || (used <= FEW && leftOut > 1);
      case CUT_TAILS -> 2 * count(site -> site.measurement().cutsTails()) > used;
      case LINES -> count(site -> !site.isEdge()) > 0;
    };
  }

  private long count(Predicate<Site> kind) {
    return sites.stream().filter(kind).count();
  }

  private boolean hasOneDirection() {
    return shares.getMax() - shares.getMin() < MIN_SEPARATION;
  }

  /** The mean of the MTFs, each stretched to a σ and weighted by how well it faces an axis. */
  private Lsf lsf(double sigma, double axis) {
    Curve grid = sites.get(0).measurement().mtf();
    double[] mtf = new double[grid.size()];
    for (int i = 0; i < sites.size(); i++) {
      Measurement measured = sites.get(i).measurement();
      double facing = 1 - Math.abs(axis - sites.get(i).shareOfX());
      // Squared, because the fit makes a noisy site look more Gaussian than it is.
      double weight = Math.pow(consensus.weight(i), 2) * (facing + LEAST_SHARE);
      double stretch = sigma / measured.sigma().value();
      for (int k = 0; k < mtf.length; k++) {
        mtf[k] += weight * measured.mtf().at(grid.x(k) * stretch);
      }
    }
    for (int k = mtf.length - 1; k >= 0; k--) {
      mtf[k] /= mtf[0];
    }
    return Lsf.tabulated(grid.x(1), mtf);
  }

  private static long directions(List<Site> sites) {
    return sites.stream().map(site -> site.shareOfX() > 0.5).distinct().count();
  }

  private static boolean suffice(List<Site> sharp) {
    double cleanLength =
        sharp.stream()
            .filter(site -> site.measurement().cnr() >= CLEAN_CNR)
            .mapToDouble(site -> site.segment().length())
            .sum();
    return sharp.size() >= MIN_SITES || cleanLength >= MIN_CLEAN_LENGTH;
  }
}
