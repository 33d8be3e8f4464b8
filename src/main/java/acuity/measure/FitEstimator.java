package acuity.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The {@code fit} method: averages the models of the ESF, and transforms it term by term. */
final class FitEstimator implements Estimator {
  /** The curves reach this many σ beyond the feature, if the pixels do. */
  private static final double SHOWN = 12;

  private static final int INTERVALS = 400;

  @Override
  public Estimation estimate(Located located, MeasureOptions options) {
    Basis basis = located.regression().basis();
    Fit fit = located.fit();
    double[] mean = fit.coefficients();
    int[] used =
        IntStream.range(0, basis.terms().size())
            .filter(k -> fit.covariance().get(k, k) > 0)
            .toArray();
    List<Term> terms = IntStream.of(used).mapToObj(basis.terms()::get).toList();
    List<Response> responses = responses(terms, variants(fit, used), SHOWN * basis.shape().sigma());

    double shown = Math.min(located.sides().extent(), basis.shape().beyond(SHOWN));
    Curve fitted = new Curve(basis.nodes(), basis.profile(mean));
    Curve profile = Curve.of(Curve.range(-shown, shown, INTERVALS), x -> fitted.at(x) / mean[0]);
    return new Estimation(
        responses.get(0), responses.subList(1, responses.size()), 1, profile, List.of());
  }

  /**
   * A row of coefficients for the mean, then one for each independent error added to it, all scaled
   * to a unit step.
   */
  private static DMatrixRMaj variants(Fit fit, int[] used) {
    int size = used.length;
    DMatrixRMaj root = CommonOps_DDRM.extract(fit.covariance(), used, size, used, size, null);
    for (int k = 0; k < size; k++) {
      root.set(k, k, root.get(k, k) * (1 + 1e-10));
    }
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
      throw Refusals.noFeature();
    }
    DMatrixRMaj rows = new DMatrixRMaj(size + 1, size);
    for (int row = 0; row <= size; row++) {
      for (int k = size - 1; k >= 0; k--) {
        rows.set(row, k, fit.coefficients()[used[k]] + (row == 0 ? 0 : root.get(k, row - 1)));
      }
      for (int k = size - 1; k >= 0; k--) {
        rows.set(row, k, rows.get(row, k) / rows.get(row, 0));
      }
    }
    return rows;
  }

  private static List<Response> responses(List<Term> terms, DMatrixRMaj rows, double reach) {
    double[] frequencies = Response.frequencies();
    double[] distances = Curve.range(-reach, reach, INTERVALS);
    DMatrixRMaj real =
        sums(terms, rows, frequencies, (term, u) -> term.symmetric() ? transfer(term, u) : 0);
    DMatrixRMaj imaginary =
        sums(terms, rows, frequencies, (term, u) -> term.symmetric() ? 0 : transfer(term, u));
    DMatrixRMaj edges = sums(terms, rows, distances, (term, x) -> term.edge().applyAsDouble(x));
    List<Response> responses = new ArrayList<>();
    for (int row = 0; row < rows.numRows; row++) {
      double[] mtf = new double[frequencies.length];
      for (int i = 0; i < mtf.length; i++) {
        mtf[i] = Math.sqrt(Math.pow(real.get(row, i), 2) + Math.pow(imaginary.get(row, i), 2));
      }
      Curve esf = new Curve(distances, CommonOps_DDRM.extractRow(edges, row, null).data);
      responses.add(new Response(new Curve(frequencies, mtf), esf, esf.derivative()));
    }
    return responses;
  }

  private static double transfer(Term term, double frequency) {
    return term.transfer().applyAsDouble(2 * Math.PI * frequency);
  }

  /** For each row of coefficients, the weighted sum of the terms' values at each point. */
  private static DMatrixRMaj sums(
      List<Term> terms, DMatrixRMaj rows, double[] points, ToDoubleBiFunction<Term, Double> value) {
    DMatrixRMaj table = new DMatrixRMaj(terms.size(), points.length);
    for (int k = 0; k < terms.size(); k++) {
      for (int i = 0; i < points.length; i++) {
        table.set(k, i, value.applyAsDouble(terms.get(k), points[i]));
      }
    }
    return CommonOps_DDRM.mult(rows, table, null);
  }
}
