package acuity.measure.fit;

import org.ejml.data.DMatrixRMaj;

/**
 * The solution of a {@link PixelRegression}, averaged over models.
 *
 * @param covariance the covariance of the coefficients of the ESF's terms
 * @param residuals one for each sample
 */
@SuppressWarnings("ArrayRecordComponent")
public record RegressionFit(
    double[] coefficients,
    DMatrixRMaj covariance,
    double[] residuals,
    ResidualNoise noise,
    NoiseCorrelation correlation) {}
