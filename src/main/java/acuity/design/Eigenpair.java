package acuity.design;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** An eigenvalue of a symmetric matrix, with its eigenvector as a row of length 1. */
record Eigenpair(double value, DMatrixRMaj vector) {
  /** All the pairs of a matrix that is symmetric but for rounding, the greatest value first. */
  static List<Eigenpair> of(DMatrixRMaj symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
    if (!eigen.decompose(symmetric.copy())) {
      throw new IllegalStateException("The eigenvalues of a filter's design did not converge");
    }
    return IntStream.range(0, symmetric.numRows)
        .mapToObj(
            i ->
                new Eigenpair(
                    eigen.getEigenvalue(i).real,
                    CommonOps_DDRM.transpose(eigen.getEigenVector(i), null)))
        .sorted(Comparator.comparingDouble(Eigenpair::value).reversed())
        .toList();
  }
}
