package acuity.measure;

/** A method of measuring: turns a located feature into a response with its uncertainty. */
@FunctionalInterface
interface Estimator {
  Estimation estimate(Located located, MeasureOptions options);
}
