package acuity.measure;

import org.ejml.data.DMatrixRMaj;

/**
 * The solution of a {@link Regression}, averaged over models.
 *
 * @param covariance that of the coefficients of the ESF's terms
 * @param residuals one for each sample
 */
@SuppressWarnings("ArrayRecordComponent")
record Fit(
    double[] coefficients,
    DMatrixRMaj covariance,
    double[] residuals,
    Noise noise,
    Correlation correlation) {}
