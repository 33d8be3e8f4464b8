package acuity.assess;

import java.util.List;

/** A mean that is gathered in parts. It is NaN while it has no values. */
final class RunningMean {
  private double sum;
  private long count;

  /** Adds the parts in their order, so the result does not depend on who computed them. */
  static double of(List<RunningMean> parts) {
    RunningMean whole = new RunningMean();
    for (RunningMean part : parts) {
      whole.sum += part.sum;
      whole.count += part.count;
    }
    return whole.sum / whole.count;
  }

  /** Leaves out a value that is not finite. */
  void add(double value) {
    if (Double.isFinite(value)) {
      sum += value;
      count++;
    }
  }
}
