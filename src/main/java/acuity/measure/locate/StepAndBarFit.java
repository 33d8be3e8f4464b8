package acuity.measure.locate;

import acuity.measure.fit.StandardNormal;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The least-squares fit to a projection of a sloping background, a step, and perhaps a bar, all
 * under one Gaussian blur.
 *
 * @param width the bar's width in pixels; 0 for a step alone
 * @param level the background at the centre, without the step
 * @param bar the bar's height above the middle of the step
 * @param misfit the sum of squared residuals, over pixels
 */
record StepAndBarFit(
    double centre,
    double sigma,
    double width,
    double level,
    double slope,
    double step,
    double bar,
    double misfit) {
  private static final double MIN_SIGMA = 0.2;
  private static final double MIN_WIDTH = 0.05;

  static StepAndBarFit ofStep(StripProfile profile) {
    double[] start = {breaks(profile, false)[0], 0};
    return optimise(start, p -> at(profile, p[0], Math.exp(p[1]), 0));
  }

  /** A bar of the given width, or of whichever fits best if that is 0. */
  static StepAndBarFit ofBar(StripProfile profile, double width) {
    double[] sides = breaks(profile, true);
    double centre = (sides[0] + sides[1]) / 2;
    if (width > 0) {
      return optimise(new double[] {centre, 0}, p -> at(profile, p[0], Math.exp(p[1]), width));
    }
    double[] start = {centre, 0, Math.log(sides[1] - sides[0] + MIN_WIDTH)};
    return optimise(start, p -> at(profile, p[0], Math.exp(p[1]), MIN_WIDTH + Math.exp(p[2])));
  }

  /** How far the bar stands out from the nearer of its two sides. */
  double prominence() {
    return Math.abs(bar) - Math.abs(step) / 2;
  }

  double valueAt(double distance) {
    double[] terms = new double[4];
    terms(distance - centre, sigma, width, terms);
    return level + slope * terms[1] + step * terms[2] + bar * terms[3];
  }

  private static void terms(double distance, double sigma, double width, double[] terms) {
    double first = StandardNormal.cumulative((distance + width / 2) / sigma);
    double second = StandardNormal.cumulative((distance - width / 2) / sigma);
    terms[0] = 1;
    terms[1] = distance;
    terms[2] = (first + second) / 2;
    terms[3] =
        width == 0 ? 0 : (first - second) / (2 * StandardNormal.cumulative(width / 2 / sigma) - 1);
  }

  private static StepAndBarFit optimise(
      double[] start, Function<double[], StepAndBarFit> stepAndBar) {
    double[] steps = new double[start.length];
    Arrays.fill(steps, 0.7);
    double[] best =
        new SimplexOptimizer(new SimpleValueChecker(1e-3, 0, 60))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(p -> stepAndBar.apply(p).misfit()),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(steps))
            .getPoint();
    return stepAndBar.apply(best);
  }

  private static StepAndBarFit at(
      StripProfile profile, double centre, double anySigma, double width) {
    double sigma = Math.max(MIN_SIGMA, Math.min(profile.span() / 4, anySigma));
    DMatrixRMaj normal = CommonOps_DDRM.diag(1e-6, 1e-6, 1e-3, 1e-3);
    DMatrixRMaj right = new DMatrixRMaj(4, 1);
    double[] terms = new double[4];
    double base = profile.mean()[profile.size() / 2];
    double squares = 0;
    for (int i = 0; i < profile.size(); i++) {
      terms(profile.distance()[i] - centre, sigma, width, terms);
      double value = profile.mean()[i] - base;
      squares += profile.count()[i] * value * value;
      for (int row = 0; row < 4; row++) {
        double weighted = profile.count()[i] * terms[row];
        right.data[row] += weighted * value;
        for (int column = 0; column < 4; column++) {
          normal.data[4 * row + column] += weighted * terms[column];
        }
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(4, 1);
    CommonOps_DDRM.solve(normal, right, solution);
    double[] c = solution.data;
    double misfit = squares - CommonOps_DDRM.dot(solution, right);
    return new StepAndBarFit(centre, sigma, width, base + c[0], c[1], c[2], c[3], misfit);
  }

  /** Where the best fit of two or of three constant pieces breaks, once the slope is taken out. */
  private static double[] breaks(StripProfile profile, boolean threePieces) {
    int n = profile.size();
    double slope = profile.slope();
    double[] sum = new double[n + 1];
    double[] count = new double[n + 1];
    for (int i = 0; i < n; i++) {
      double value = profile.mean()[i] - profile.mean()[0] - slope * profile.distance()[i];
      sum[i + 1] = sum[i] + profile.count()[i] * value;
      count[i + 1] = count[i] + profile.count()[i];
    }
    double best = -1;
    double[] breaks = new double[2];
    for (int i = 1; i < n; i++) {
      for (int j = i; j < (threePieces ? n : i + 1); j++) {
        double score = piece(sum, count, 0, i) + piece(sum, count, i, j) + piece(sum, count, j, n);
        if (score > best) {
          best = score;
          breaks[0] = (profile.distance()[i - 1] + profile.distance()[i]) / 2;
          breaks[1] = (profile.distance()[j - 1] + profile.distance()[j]) / 2;
        }
      }
    }
    return breaks;
  }

  private static double piece(double[] sum, double[] count, int from, int to) {
    double total = sum[to] - sum[from];
    return from == to ? 0 : total * total / (count[to] - count[from]);
  }
}
