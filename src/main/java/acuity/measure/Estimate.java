package acuity.measure;

/** A measured value and its standard error. */
public record Estimate(double value, double sd) {
  /** The estimate of {@code numerator / value}. */
  Estimate dividing(double numerator) {
    return new Estimate(numerator / value, numerator * sd / (value * value));
  }
}
