package acuity.design;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** EJML's operations as expressions. Each gives a new matrix and leaves its arguments alone. */
final class MatrixExpressions {
  private MatrixExpressions() {}

  /** AB. */
  static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  /** ABᵀ. */
  static DMatrixRMaj timesTransposed(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.multTransB(a, b, null);
  }

  /** A + factor · B. */
  static DMatrixRMaj plus(DMatrixRMaj a, double factor, DMatrixRMaj b) {
    return CommonOps_DDRM.add(a, factor, b, null);
  }

  static DMatrixRMaj scaled(double factor, DMatrixRMaj a) {
    DMatrixRMaj result = a.copy();
    CommonOps_DDRM.scale(factor, result);
    return result;
  }

  /** The largest sum of a column's absolute values. */
  static double norm(DMatrixRMaj a) {
    return NormOps_DDRM.inducedP1(a);
  }

  static double[] row(DMatrixRMaj a, int row) {
    return Arrays.copyOfRange(a.data, row * a.numCols, (row + 1) * a.numCols);
  }
}
