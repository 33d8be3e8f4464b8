package acuity.survey;

import acuity.measure.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/**
 * The blur on which the sharp sites agree.
 *
 * <p>A site at θ from the vertical shows σ² = cos²θ σx² + sin²θ σy², if it is sharp in itself. Its
 * ln σ then scatters normally, by its own error and by a scatter common to all. Otherwise it is
 * soft, by any amount, or, rarely, it reads too sharp. That mixture is fitted by
 * expectation–maximisation from many starts. So the result is the middle of the sharpest large
 * group, which neither the soft sites nor the luckiest ones move.
 */
final class BlurConsensus {
  /** The prior shares of the three kinds of site. */
  private static final double SHARP = 0.6;

  private static final double SOFT = 0.395;
  private static final double SPURIOUS = 0.005;

  /** The mean excess of a soft site's ln σ. */
  private static final double SOFTNESS = 0.6;

  /** The limits of the common scatter of ln σ. */
  private static final double MIN_SCATTER = 0.01;

  private static final double MAX_SCATTER = 0.12;

  /** The prior standard deviation of ln(σx/σy). */
  private static final double ANISOTROPY = 0.35;

  /** The posterior is summed over so many steps of ln σ to each side. */
  private static final int GRID_REACH = 14;

  private static final double GRID_STEP = 0.04;

  private static final int STARTS = 7;
  private static final int STEPS = 20;

  private final double[] logSigmas;
  private final double[] variances;
  private final double[] shares;
  private final double[] memberships;
  private final DMatrix2x2 covariance = new DMatrix2x2();
  private double logX;
  private double logY;
  private double scatter = 0.03;

  private BlurConsensus(List<Site> sites, double sigmaX, double sigmaY) {
    logSigmas =
        sites.stream().mapToDouble(s -> Math.log(s.measurement().sigma().value())).toArray();
    variances = sites.stream().mapToDouble(s -> Math.pow(s.relativeError(), 2)).toArray();
    shares = sites.stream().mapToDouble(Site::shareOfX).toArray();
    memberships = new double[sites.size()];
    logX = Math.log(sigmaX);
    logY = Math.log(sigmaY);
  }

  /** The sites that belong to the sharp group. */
  static List<Site> sharpAmong(List<Site> sites) {
    List<Site> members = List.of();
    double best = Double.NEGATIVE_INFINITY;
    for (double sigmaX : starts(sites, true)) {
      for (double sigmaY : starts(sites, false)) {
        BlurConsensus trial = new BlurConsensus(sites, sigmaX, sigmaY);
        for (int step = 0; step < STEPS; step++) {
          trial.expect();
          trial.maximise();
        }
        double likelihood = trial.expect();
        if (likelihood > best) {
          best = likelihood;
          members =
              IntStream.range(0, sites.size())
                  .filter(i -> trial.memberships[i] > 0.5)
                  .mapToObj(sites::get)
                  .toList();
        }
      }
    }
    return members;
  }

  /** The fit to sites that are all taken as sharp. There must be one or more. */
  static BlurConsensus of(List<Site> members) {
    double start = members.get(0).measurement().sigma().value();
    BlurConsensus fit = new BlurConsensus(members, start, start);
    Arrays.fill(fit.memberships, 1);
    for (int step = 0; step < STEPS; step++) {
      fit.maximise();
    }
    return fit;
  }

  /** The σ of a feature with this share of x: 1 for σx and 0 for σy. */
  Estimate sigma(double share) {
    double x = pull(share);
    double y = 1 - x;
    double variance = x * x * covariance.a11 + 2 * x * y * covariance.a12 + y * y * covariance.a22;
    double sigma = Math.exp(predict(share));
    return new Estimate(sigma, sigma * Math.sqrt(variance));
  }

  /**
   * The RMS distance of ln σx and of ln σy from this fit, over the mixture's posterior. It is large
   * where another choice of the sharp sites would have served about as well, and 0 where none
   * would. A choice must hold half as many sites as this one, since all could always be called
   * soft.
   */
  double[] ambiguity(List<Site> all) {
    BlurConsensus trial = new BlurConsensus(all, 1, 1);
    record PosteriorPoint(double x, double y, double likelihood) {}
    List<PosteriorPoint> nodes = new ArrayList<>();
    for (double spread = MAX_SCATTER; spread >= MIN_SCATTER; spread /= 2) {
      for (int i = -GRID_REACH; i <= GRID_REACH; i++) {
        for (int j = -GRID_REACH; j <= GRID_REACH; j++) {
          trial.scatter = spread;
          trial.logX = logX + i * GRID_STEP;
          trial.logY = logY + j * GRID_STEP;
          double likelihood = trial.expect();
          if ((i == 0 && j == 0)
              || 2 * Arrays.stream(trial.memberships).sum() > memberships.length) {
            nodes.add(new PosteriorPoint(i * GRID_STEP, j * GRID_STEP, likelihood));
          }
        }
      }
    }
    double best = nodes.stream().mapToDouble(PosteriorPoint::likelihood).max().orElseThrow();
    double total = 0;
    double x = 0;
    double y = 0;
    for (PosteriorPoint node : nodes) {
      double weight = Math.exp(node.likelihood() - best);
      total += weight;
      x += weight * node.x() * node.x();
      y += weight * node.y() * node.y();
    }
    return new double[] {Math.sqrt(x / total), Math.sqrt(y / total)};
  }

  /** How far the sites differ beyond their own errors, as a fraction of σ. */
  double scatter() {
    return scatter;
  }

  /** The inverse variance of a site's ln σ. */
  double weight(int site) {
    return 1 / (variances[site] + scatter * scatter);
  }

  /** Quantiles of σ among the more upright sites or the more level, or all if there are none. */
  private static double[] starts(List<Site> sites, boolean upright) {
    List<Site> group = sites.stream().filter(s -> (s.shareOfX() > 0.5) == upright).toList();
    double[] sigmas =
        (group.isEmpty() ? sites : group)
            .stream().mapToDouble(s -> s.measurement().sigma().value()).sorted().toArray();
    return IntStream.range(0, sigmas.length == 0 ? 0 : STARTS)
        .mapToDouble(i -> sigmas[(int) (sigmas.length * (i + 0.5) / (STARTS + 1))])
        .distinct()
        .toArray();
  }

  private double predict(double share) {
    return logY + Math.log(share * Math.exp(2 * (logX - logY)) + 1 - share) / 2;
  }

  /** The derivative of {@link #predict} by ln σx. That by ln σy is the rest of 1. */
  private double pull(double share) {
    double x = share * Math.exp(2 * (logX - logY));
    return x / (x + 1 - share);
  }

  /** Finds each site's chance of being sharp, and gives the log of the posterior density. */
  private double expect() {
    double likelihood = -Math.pow((logX - logY) / ANISOTROPY, 2) / 2;
    for (int i = 0; i < memberships.length; i++) {
      double residual = logSigmas[i] - predict(shares[i]);
      double root = Math.sqrt(weight(i));
      double z = residual * root;
      double sharp = SHARP * root * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      double onset = 1 / (1 + Math.exp(3 - 2 * z)); // Nearer than this, soft is as good as sharp.
      double soft = SOFT * onset * Math.exp(-Math.max(0, residual) / SOFTNESS) / SOFTNESS;
      memberships[i] = sharp / (sharp + soft + SPURIOUS);
      likelihood += Math.log(sharp + soft + SPURIOUS);
    }
    return likelihood;
  }

  /** One Gauss–Newton step for the blur, and one of Fisher scoring for the scatter. */
  private void maximise() {
    double prior = 1 / (ANISOTROPY * ANISOTROPY);
    DMatrix2x2 normal = new DMatrix2x2(prior + 1e-6, -prior, -prior, prior + 1e-6);
    DMatrix2 right = new DMatrix2(prior * (logY - logX), prior * (logX - logY));
    double count = Arrays.stream(memberships).sum();
    double unbiasing = count / Math.max(1, count - 2);
    double excess = 0;
    double information = Double.MIN_NORMAL;
    for (int i = 0; i < memberships.length; i++) {
      double residual = logSigmas[i] - predict(shares[i]);
      double weight = memberships[i] * weight(i);
      double x = pull(shares[i]);
      double y = 1 - x;
      normal.a11 += weight * x * x;
      normal.a12 += weight * x * y;
      normal.a22 += weight * y * y;
      right.a1 += weight * x * residual;
      right.a2 += weight * y * residual;
      excess += weight * weight(i) * (unbiasing * residual * residual - variances[i]);
      information += weight * weight(i);
    }
    normal.a21 = normal.a12;
    CommonOps_DDF2.invert(normal, covariance);
    DMatrix2 step = new DMatrix2();
    CommonOps_DDF2.mult(covariance, right, step);
    logX += step.a1;
    logY += step.a2;
    scatter = Math.sqrt(Math.max(0, excess / information));
    scatter = Math.max(MIN_SCATTER, Math.min(MAX_SCATTER, scatter));
  }
}
