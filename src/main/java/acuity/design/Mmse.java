package acuity.design;

import static acuity.design.SceneModel.STEPS;

import acuity.filter.Kernel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The kernel of least mean square error. For each phase it solves (R + noise · I) w = c, where R is
 * the covariance of the pixels and c their covariance with the scene at the output, under two
 * constraints: the weights sum to 1, and their centroid is the output.
 */
final class Mmse implements AxisMethod {
  /** Less noise than this would leave the equations of a wide blur singular. */
  private static final double LEAST_NOISE = 1e-9;

  /** With this much noise the kernel is a box. */
  private static final double MOST_NOISE = 1e8;

  /** An image shows what gain it can bear, and the limit only guards against a wrong blur. */
  @Override
  public double defaultLimitDb(boolean noiseIsKnown) {
    return noiseIsKnown ? 24 : AxisMethod.super.defaultLimitDb(false);
  }

  @Override
  public Kernel design(AxisProblem problem, double budgetDb) {
    SceneModel model = new SceneModel(problem.blur());
    return problem.boldestWithin(
        budgetDb,
        Math.log(MOST_NOISE),
        Math.log(Math.max(LEAST_NOISE, problem.noise())),
        logNoise -> kernel(model, problem.taps(), Math.exp(logNoise)));
  }

  /**
   * Solves for each step of phase. The kernel is linear between the steps, which keeps both
   * constraints. The phase that has a pixel exactly at each end leaves both out.
   */
  private static Kernel kernel(SceneModel model, int taps, double noise) {
    int end = taps * STEPS / 2;
    double[] table = new double[2 * end + 2];
    LinearSolverDense<DMatrixRMaj> full = equations(model, taps, noise);
    for (int first = 1; first <= STEPS; first++) {
      int count = first < STEPS ? taps : taps - 1;
      DMatrixRMaj wanted = new DMatrixRMaj(count + 2, 1);
      for (int i = 0; i < count; i++) {
        wanted.set(i, model.withScene(first + i * STEPS - end));
      }
      wanted.set(count, 1);
      wanted.set(count + 1, (double) (end - first) / STEPS);
      DMatrixRMaj weights = new DMatrixRMaj(count + 2, 1);
      (count == taps ? full : equations(model, count, noise)).solve(wanted, weights);
      for (int i = 0; i < count; i++) {
        table[first + i * STEPS] = weights.get(i);
      }
    }
    return Kernel.of(
        taps / 2.0,
        t -> {
          double position = end + Math.abs(t) * STEPS;
          int below = (int) position;
          return table[below] + (position - below) * (table[below + 1] - table[below]);
        });
  }

  /** The normal equations of a run of pixels, bordered by the two constraints. */
  private static LinearSolverDense<DMatrixRMaj> equations(
      SceneModel model, int count, double noise) {
    DMatrixRMaj matrix = new DMatrixRMaj(count + 2, count + 2);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        matrix.set(i, j, model.amongPixels(i - j) + (i == j ? noise : 0));
      }
      matrix.set(i, count, 1);
      matrix.set(count, i, 1);
      matrix.set(i, count + 1, i);
      matrix.set(count + 1, i, i);
    }
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(count + 2);
    solver.setA(matrix);
    return solver;
  }
}
