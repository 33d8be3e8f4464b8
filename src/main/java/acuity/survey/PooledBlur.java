package acuity.survey;

import acuity.measure.Curve;
import acuity.measure.Estimate;
import acuity.measure.Measurement;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * The blur along x and along y that the sharp sites of a survey agree on. Frequencies are in cycles
 * per pixel and lengths in pixels. Immutable and thread-safe.
 *
 * <pre>{@code
 * PooledBlur blur = Survey.of(image).blur().orElseThrow();
 * double sigmaAlongX = blur.sigmaX().value();
 * Psf psf = blur.psf();
 * }</pre>
 */
public final class PooledBlur {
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
  private final Estimate sigmaX;
  private final Estimate sigmaY;
  private final Psf psf;
  private final List<String> warnings;

  /** Pools one or more sharp sites, which were chosen from those measured. */
  PooledBlur(List<Site> sharp, List<Site> measured) {
    sites = sharp.stream().map(site -> site.withUse(true)).toList();
    BlurConsensus consensus = BlurConsensus.of(sites);
    DoubleSummaryStatistics shares = sites.stream().mapToDouble(Site::shareOfX).summaryStatistics();
    boolean oneDirection = shares.getMax() - shares.getMin() < MIN_SEPARATION;
    double[] ambiguity = consensus.ambiguity(measured);
    sigmaX = sigma(consensus, 1, oneDirection ? shares.getAverage() : 1, ambiguity[0]);
    sigmaY = sigma(consensus, 0, oneDirection ? shares.getAverage() : 0, ambiguity[1]);
    psf =
        oneDirection
            ? Psf.of(lsf(consensus, sigmaX.value(), 0.5))
            : Psf.of(lsf(consensus, sigmaX.value(), 1), lsf(consensus, sigmaY.value(), 0));
    warnings = List.copyOf(doubts(oneDirection, consensus.scatter(), measured.size()));
  }

  /** The blur for restoration: the sites' mean shape along each axis, at the pooled MTF50. */
  public Psf psf() {
    return psf;
  }

  /** The sites that were used. */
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

  /** Reasons to doubt the figures, in sentences. */
  public List<String> warnings() {
    return warnings;
  }

  private static Estimate mtf50(Estimate sigma) {
    double mtf50 = Lsf.gaussian(1).mtf50() / sigma.value();
    return new Estimate(mtf50, mtf50 * sigma.sd() / sigma.value());
  }

  /** The error is that along the axis, even where the value is taken from another direction. */
  private static Estimate sigma(
      BlurConsensus consensus, double axis, double seen, double ambiguity) {
    double value = consensus.sigma(seen).value();
    double lasting = Math.hypot(COMMON_ERROR, LASTING_SCATTER * consensus.scatter());
    double chance = Math.max(consensus.sigma(axis).sd(), ambiguity * value);
    return new Estimate(value, Math.hypot(chance, lasting * value));
  }

  /** The mean of the MTFs, each stretched to a σ and weighted by how well it faces an axis. */
  private Lsf lsf(BlurConsensus consensus, double sigma, double axis) {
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

  private List<String> doubts(boolean oneDirection, double scatter, int measured) {
    List<String> doubts = new ArrayList<>();
    double error = Math.max(sigmaX.sd() / sigmaX.value(), sigmaY.sd() / sigmaY.value());
    if (oneDirection) {
      doubts.add(
          "The features do not tell x from y, since they run in one direction only, so the blur is taken as the same along both.");
    } else if (error > HIGH_ERROR) {
      doubts.add(
          String.format(
              Locale.ROOT,
              "The blur is uncertain by %.0f%%, so the figures are rough.",
              100 * error));
    }
    long upright = sites.stream().filter(site -> site.shareOfX() > 0.5).count();
    if (sites.size() < FEW) {
      doubts.add(
          "The blur rests on few features ("
              + sites.size()
              + "). Check that they are sharp in themselves, and not shadows or soft boundaries.");
    } else if (!oneDirection && (upright == 1 || upright == sites.size() - 1)) {
      doubts.add(
          "Along "
              + (upright == 1 ? "x" : "y")
              + " the blur rests on one feature, which no other confirms.");
    }
    int leftOut = measured - sites.size();
    if (scatter > HIGH_SCATTER
        || leftOut > 2 * sites.size()
        || (sites.size() <= FEW && leftOut > 1)) {
      doubts.add(
          String.format(
              Locale.ROOT,
              "The features disagree: the %d of %d that are used differ by %.0f%% beyond their errors. Many may be soft in themselves, or the blur may vary across the image.",
              sites.size(),
              measured,
              100 * scatter));
    }
    if (2 * sites.stream().filter(site -> site.measurement().cutsTails()).count() > sites.size()) {
      doubts.add(
          "Most features do not level off within their even areas, so the blur may have longer tails than were seen, and the MTF may read too high. Measure one in a wider ROI to check.");
    }
    long lines = sites.stream().filter(site -> !site.isEdge()).count();
    if (lines > 0) {
      doubts.add(
          String.format(
              Locale.ROOT,
              "Lines of unknown width are %d of the %d features used. They are taken as thin, so the MTF is a lower bound.",
              lines,
              sites.size()));
    }
    return doubts;
  }
}
