package acuity.design;

import acuity.filter.Kernel;
import acuity.psf.Lsf;
import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.function.Sinc;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * For each phase, (R + noise · I) w = c, where R is the covariance of the pixels and c their
 * covariance with the scene at the output. The weights sum to 1, with their centroid on the output.
 *
 * <p>Solved one by one, the phases give a kernel that jumps where a pixel enters its reach, which
 * moves a point by a tenth of a pixel at a scale such as 1.5. So four phases are solved together,
 * with a penalty on what the kernel holds above 1 cycle per pixel, and a spline gives the rest. The
 * unknowns are the even kernel's values at 0, ¼, ½ and so on.
 */
final class NormalEquations {
  private static final int PHASES = 4;

  /** The sums of the phases 0, ¼ and ½, and the centroid of ¼. Symmetry gives the others. */
  private static final int CONSTRAINTS = 4;

  /** The penalty's weight: the least power of ten that holds a point to 0.01 pixel. */
  private static final double STIFFNESS = 1000;

  /** A whole scale moves no point, and a reduction takes one phase, so less weight will do. */
  private static final double SLIGHT_STIFFNESS = 10;

  private static final Sinc SINC = new Sinc(true);

  private final int unknowns;
  private final double stiffness;
  private final DMatrixRMaj bordered;
  private final DMatrixRMaj penalty;
  private final DMatrixRMaj wanted;

  NormalEquations(Lsf blur, int taps, double scale) {
    stiffness = scale < 1 || scale == Math.rint(scale) ? SLIGHT_STIFFNESS : STIFFNESS;
    unknowns = taps * PHASES / 2;
    int size = unknowns + CONSTRAINTS;
    bordered = new DMatrixRMaj(size, size);
    penalty = new DMatrixRMaj(size, size);
    wanted = new DMatrixRMaj(size, 1);
    SceneModel model = new SceneModel(blur);
    double[] highPass = new double[2 * unknowns];
    Arrays.setAll(highPass, d -> (d == 0 ? 1 : 0) - SINC.value(2.0 * d / PHASES) * 2 / PHASES);
    for (int i = 1 - unknowns; i < unknowns; i++) {
      double t = (double) i / PHASES;
      wanted.add(Math.abs(i), 0, model.withScene(t));
      for (int j = 1 - unknowns; j < unknowns; j++) {
        if ((i - j) % PHASES == 0) {
          bordered.add(Math.abs(i), Math.abs(j), model.amongPixels((i - j) / PHASES));
        }
        // The energies of k(t) and of t · k(t), on which a point's flux and centroid depend.
        penalty.add(Math.abs(i), Math.abs(j), highPass[Math.abs(i - j)] * (1 + t * j / PHASES));
      }
      int phase = Math.floorMod(i, PHASES);
      if (phase <= PHASES / 2) {
        constrain(phase, Math.abs(i), 1, 1);
      }
      if (phase == 1) {
        constrain(CONSTRAINTS - 1, Math.abs(i), t, 0);
      }
    }
  }

  private void constrain(int constraint, int unknown, double factor, double total) {
    bordered.add(unknowns + constraint, unknown, factor);
    bordered.add(unknown, unknowns + constraint, factor);
    wanted.set(unknowns + constraint, total);
  }

  /** The kernel for a noise variance in the units of {@link SceneModel}. */
  Kernel solve(double noise) {
    DMatrixRMaj matrix = bordered.copy();
    CommonOps_DDRM.addEquals(matrix, stiffness * (1 + noise), penalty);
    for (int i = 0; i < unknowns; i++) {
      matrix.add(i, i, i == 0 ? noise : 2 * noise);
    }
    DMatrixRMaj solution = wanted.createLike();
    if (!CommonOps_DDRM.solve(matrix, wanted, solution)) {
      throw new IllegalStateException("The normal equations are singular.");
    }
    double[] samples = new double[unknowns + KernelSplines.MARGIN];
    System.arraycopy(solution.data, 0, samples, 0, unknowns);
    UnivariateFunction spline = KernelSplines.even(1.0 / PHASES, samples);
    return Kernel.of((double) unknowns / PHASES, spline::value);
  }
}
