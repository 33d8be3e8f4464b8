package acuity.survey;

/**
 * What one site says of the blur.
 *
 * @param angle the direction of its normal, in degrees from x towards y
 * @param logSigma ln σ in that direction
 * @param error the standard error of ln σ
 * @param chartLike whether it is as long and as clean as the edge of a test chart
 */
record EdgeReading(double angle, double logSigma, double error, boolean chartLike) {}
