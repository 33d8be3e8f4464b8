package acuity.measure;

/** A solution of a {@link Regression}, with the residual of each sample and the noise in them. */
@SuppressWarnings("ArrayRecordComponent")
record Fit(double[] coefficients, double[] residuals, Noise noise) {}
