package acuity.measure;

/**
 * A measured value and its standard error.
 *
 * @param value the best estimate
 * @param sd its standard error (one standard deviation), in the same unit
 */
public record Estimate(double value, double sd) {
  /** The estimate of {@code numerator / value}. */
  Estimate dividing(double numerator) {
    return new Estimate(numerator / value, numerator * sd / (value * value));
  }
}
