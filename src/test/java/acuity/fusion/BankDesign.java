package acuity.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;

/**
 * Designs the coefficients that {@link FilterBank} stores: {@code bin/tool BankDesign}.
 *
 * <p>The low-pass is low[n] = Σ g[qn − pk + s] x[k]. A band is no exact approximation of this bank,
 * and errs least if the phase is linear. So that error and the stop-band energy are minimised, with
 * the constraints as growing penalties, and Newton steps then meet them exactly.
 *
 * @param regular the factor of g that makes the iterated bank smooth
 * @param shift s; the centroid of g is s − ½, so that the two grids share their corner
 */
@SuppressWarnings("ArrayRecordComponent")
record BankDesign(int p, int q, int length, int shift, double[] regular) {
  static final BankDesign DYADIC = new BankDesign(1, 2, 12, 6, new double[] {1, 2, 1});
  static final BankDesign TWO_THIRDS =
      new BankDesign(2, 3, 21, 9, new double[] {1, 4, 8, 10, 8, 4, 1});

  private static final int STARTS = 12;
  private static final int STOP_BAND_POINTS = 40;

  /** The stop band begins at this multiple of the ideal cut-off, π/q. */
  private static final double TRANSITION = 1.4;

  /** The pass band ends at this multiple of it. */
  private static final double PASS_BAND = 0.85;

  public static void main(String[] args) {
    for (BankDesign design : List.of(DYADIC, TWO_THIRDS)) {
      double[] low = design.lowPass();
      System.out.println(
          "low " + Arrays.toString(low) + "\nstop band " + design.stopBandDb(low) + " dB");
      design.printHighPass(low);
    }
  }

  double[] lowPass() {
    Random random = new Random(1);
    return IntStream.range(0, STARTS)
        .mapToObj(i -> refine(start(random)))
        .filter(g -> Arrays.stream(violations(g)).allMatch(error -> Math.abs(error) < 1e-13))
        .min(Comparator.comparingDouble(g -> MathArrays.safeNorm(faults(g))))
        .orElseThrow();
  }

  /** How far g is from its sum, its centroid, and rows that are orthonormal. */
  double[] violations(double[] g) {
    List<Double> errors = new ArrayList<>();
    errors.add(Arrays.stream(g).sum() - Math.sqrt(p * q));
    errors.add(
        IntStream.range(0, length).mapToDouble(i -> (i - shift + 0.5) * g[i]).sum() / length);
    for (int phase = 0; phase < p; phase++) {
      for (int lag = 0; lag < length; lag += q) {
        double product = 0;
        for (int i = phase; i + lag < length; i += p) {
          product += g[i] * g[i + lag];
        }
        errors.add(product - (lag == 0 ? 1 : 0));
      }
    }
    return errors.stream().mapToDouble(error -> error).toArray();
  }

  /** The highest response in the stop band, against that at frequency 0. */
  double stopBandDb(double[] g) {
    double[] parts = stopBand(g);
    double peak =
        IntStream.range(0, STOP_BAND_POINTS)
            .mapToDouble(i -> Math.hypot(parts[2 * i], parts[2 * i + 1]))
            .max()
            .orElseThrow();
    return 20 * Math.log10(peak / Math.sqrt(p * q));
  }

  /** The stop band, and then the pass band's departure from linear phase. */
  private double[] faults(double[] g) {
    DoubleStream odd =
        IntStream.rangeClosed(1, STOP_BAND_POINTS)
            .mapToDouble(i -> PASS_BAND * Math.PI / q * i / STOP_BAND_POINTS)
            .map(
                w ->
                    IntStream.range(0, length)
                        .mapToDouble(k -> g[k] * Math.sin(w * (k - shift + 0.5)))
                        .sum());
    return DoubleStream.concat(Arrays.stream(stopBand(g)), odd).toArray();
  }

  private double[] stopBand(double[] g) {
    double[] parts = new double[2 * STOP_BAND_POINTS];
    for (int i = 0; i < STOP_BAND_POINTS; i++) {
      double from = TRANSITION * Math.PI / q;
      double frequency = from + (Math.PI - from) * i / (STOP_BAND_POINTS - 1);
      for (int k = 0; k < length; k++) {
        parts[2 * i] += g[k] * Math.cos(frequency * k);
        parts[2 * i + 1] += g[k] * Math.sin(frequency * k);
      }
    }
    return parts;
  }

  /** A disturbed sinc, for the free factor of g. */
  private double[] start(Random random) {
    double centre = shift - 0.5 - (regular.length - 1) / 2.0;
    double gain = Math.sqrt(p * q) / Arrays.stream(regular).sum();
    return IntStream.rangeClosed(0, length - regular.length)
        .mapToDouble(
            i ->
                gain
                    * (Math.sin(Math.PI * (i - centre) / q) / (Math.PI * (i - centre))
                        + 0.4 * random.nextGaussian()))
        .toArray();
  }

  private double[] refine(double[] start) {
    double[] free = start;
    for (double penalty = 1; penalty <= 1e5; penalty *= 10) {
      double weight = penalty;
      free =
          minimise(
              c ->
                  DoubleStream.concat(
                          Arrays.stream(faults(whole(c))),
                          Arrays.stream(violations(whole(c))).map(v -> weight * v))
                      .toArray(),
              free);
    }
    return whole(polish(c -> violations(whole(c)), free));
  }

  private static double[] polish(UnaryOperator<double[]> errors, double[] start) {
    double[] point = start;
    for (int step = 0; step < 60; step++) {
      double[] error = errors.apply(point);
      point = MathArrays.ebeSubtract(point, pseudoSolve(slopes(errors, point), error));
    }
    return point;
  }

  /** How far analysis followed by synthesis is from the identity. */
  private double[] incompleteness(double[] g, double[] h, int t) {
    List<FilterBankBranch> branches =
        List.of(new FilterBankBranch(p, q, shift, g), new FilterBankBranch(1, q, t, h));
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int phase = 0; phase < q; phase++) {
      double[] impulse = new double[4 * length];
      impulse[2 * length + phase] = 1;
      double[] error = MathArrays.scale(-1, impulse);
      branches.forEach(branch -> branch.synthesise(branch.analyse(impulse), error));
      Arrays.stream(error).forEach(errors);
    }
    return errors.build().toArray();
  }

  /** Some constraints follow from the others, so the smallest singular values are only noise. */
  private static double[] pseudoSolve(DMatrixRMaj matrix, double[] right) {
    SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM();
    // The solver multiplies its threshold by the matrix's longer side.
    solver.setThreshold(1e-12 / Math.max(matrix.numRows, matrix.numCols));
    DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, 1);
    if (solver.setA(matrix)) {
      solver.solve(new DMatrixRMaj(right), solution);
    }
    return solution.data;
  }

  private double[] whole(double[] free) {
    return MathArrays.convolve(regular, free);
  }

  private static double[] minimise(UnaryOperator<double[]> residuals, double[] start) {
    try {
      return new LevenbergMarquardtOptimizer()
          .optimize(
              new LeastSquaresBuilder()
                  .start(start)
                  .target(new double[residuals.apply(start).length])
                  .model(residuals::apply, c -> rowsOf(slopes(residuals, c)))
                  .checkerPair((iteration, before, after) -> iteration >= 100)
                  .maxIterations(1000)
                  .maxEvaluations(10_000)
                  .build())
          .getPoint()
          .toArray();
    } catch (MathIllegalStateException stuck) {
      return start;
    }
  }

  private static double[][] rowsOf(DMatrixRMaj matrix) {
    return IntStream.range(0, matrix.numRows)
        .mapToObj(row -> CommonOps_DDRM.extractRow(matrix, row, null).data)
        .toArray(double[][]::new);
  }

  /** Central differences are exact here, as every function is at most quadratic. */
  private static DMatrixRMaj slopes(UnaryOperator<double[]> function, double[] at) {
    double[][] columns = new double[at.length][];
    for (int i = 0; i < at.length; i++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[i] += 0.5;
      below[i] -= 0.5;
      columns[i] = MathArrays.ebeSubtract(function.apply(above), function.apply(below));
    }
    return CommonOps_DDRM.transpose(new DMatrixRMaj(columns), null);
  }

  /** The shortest vector that every low-pass row annuls, as high[n] = Σ h[qn − k + t] x[k]. */
  private void printHighPass(double[] g) {
    for (int size = 2; size <= length; size++) {
      for (int t = 0; t < q; t++) {
        DMatrixRMaj rows = new DMatrixRMaj(4 * length, size);
        for (int n = 0; n < 4 * length; n++) {
          for (int j = 0; j < size; j++) {
            int index = q * (n - 2 * length) - p * (t - j) + shift;
            rows.set(n, j, index >= 0 && index < length ? g[index] : 0);
          }
        }
        if (SingularOps_DDRM.singularValues(rows)[size - 1] < 1e-12) {
          int found = t;
          double[] either = SingularOps_DDRM.nullspaceSVD(rows, 1).getData();
          // The sign of a null vector is arbitrary, so the first tap is made positive.
          double[] start = MathArrays.scale(Math.copySign(1, either[0]), either);
          double[] h = polish(taps -> incompleteness(g, taps, found), start);
          System.out.println("high, t = " + t + " " + Arrays.toString(h));
          return;
        }
      }
    }
  }
}
