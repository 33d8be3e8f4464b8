package acuity.noise;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A function of the level, straight between its knots and constant beyond them. */
@SuppressWarnings("ArrayRecordComponent")
record LevelCurve(double[] knots, double[] values) {
  private static final int KNOTS = 32;

  static LevelCurve constant(double value) {
    return new LevelCurve(new double[] {0}, new double[] {value});
  }

  /** Takes even knots over the range of ascending levels, and as many where they are dense. */
  static LevelCurve over(float[] levels, DoubleUnaryOperator function) {
    int last = levels.length - 1;
    double range = (double) levels[last] - levels[0];
    double[] knots = new double[2 * KNOTS];
    for (int i = 0; i < KNOTS; i++) {
      knots[2 * i] = levels[0] + range * i / KNOTS;
      knots[2 * i + 1] = levels[last * (i + 1) / KNOTS];
    }
    knots = Arrays.stream(knots).sorted().distinct().toArray();
    return new LevelCurve(knots, Arrays.stream(knots).map(function).toArray());
  }

  double at(double level) {
    int found = Arrays.binarySearch(knots, level);
    int above = found < 0 ? -found - 1 : found;
    if (above == 0 || above == knots.length) {
      return values[Math.max(0, above - 1)];
    }
    double part = (level - knots[above - 1]) / (knots[above] - knots[above - 1]);
    return values[above - 1] + part * (values[above] - values[above - 1]);
  }

  double meanOver(float[] levels) {
    double sum = 0;
    for (float level : levels) {
      sum += at(level);
    }
    return sum / levels.length;
  }
}
