package acuity.design;

import static acuity.design.MatrixExpressions.plus;
import static acuity.design.MatrixExpressions.scaled;

import acuity.design.GyrationProblem.Solution;
import acuity.psf.Lsf;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The three constraints of McGillem, Riemer and Mobasseri. The noise and the filter's width each
 * have a Lagrange multiplier. The side lobes are held down by the weight of the composite's moment,
 * which starts as t² and is raised, round by round, wherever a lobe is too high.
 */
final class RiemerSearch {
  private static final int MAX_ROUNDS = 60;

  /** Each round aims a little under the limit, which it would otherwise only approach. */
  private static final double AIM = 0.9;

  private static final double MAX_RAISE = 3;

  /**
   * The paper ignores aliasing, so its filter would amplify the images of the spectrum, and points
   * would move. Counting their ghosts in full leaves a sharp sensor hardly restored.
   */
  private static final double GHOST_WEIGHT = 0.1;

  private final GyrationProblem problem;
  private final DMatrixRMaj ghostCost;
  private final DMatrixRMaj widthCost;
  private final LagrangeMultiplier noise;
  private final LagrangeMultiplier width;

  RiemerSearch(GyrationProblem problem, Lsf blur, double budgetDb, double radiusLimit) {
    this.problem = problem;
    this.ghostCost = scaled(GHOST_WEIGHT, problem.ghostCost(blur));
    this.widthCost = problem.widthCost();
    this.noise = LagrangeMultiplier.ofNoise(budgetDb);
    this.width = new LagrangeMultiplier(radiusLimit);
  }

  /** The highest side lobe, as a part of the peak. */
  static double sideLobe(Solution solution) {
    return Arrays.stream(solution.composite().sideLobes()).max().orElseThrow();
  }

  /**
   * The filter within the limits on noise and width, if there is one, whose side lobes keep their
   * limit or else come nearest to it.
   */
  Optional<Solution> best(double sideLobeLimit) {
    double[] weight = problem.squaredDistances();
    Optional<Solution> last = solve(weight);
    Optional<Solution> best = last;
    for (int round = 0; round < MAX_ROUNDS && last.isPresent(); round++) {
      if (sideLobe(last.get()) <= sideLobeLimit) {
        return last;
      }
      if (sideLobe(last.get()) < sideLobe(best.orElseThrow())) {
        best = last;
      }
      double[] lobes = last.get().composite().sideLobes();
      for (int i = 0; i < weight.length; i++) {
        double excess = Math.max(1, lobes[i] / (AIM * sideLobeLimit));
        weight[i] *= Math.min(MAX_RAISE, excess * excess);
      }
      last = solve(weight);
    }
    return best;
  }

  private Optional<Solution> solve(double[] weight) {
    DMatrixRMaj cost = plus(problem.compositeCost(weight), 1, ghostCost);
    return width.least(
        lambda -> problem.withinNoise(plus(cost, lambda, widthCost), noise),
        solution -> solution.weights().radiusOfGyration());
  }
}
