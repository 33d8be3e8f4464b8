package acuity.deblur;

import java.util.function.DoubleUnaryOperator;

/**
 * The noise's mean variance over its variance at each brightness, tabulated for the inner loops.
 *
 * @param first the brightness of the table's first entry
 * @param perLevel the entries for each unit of brightness
 */
@SuppressWarnings("ArrayRecordComponent")
record NoiseByLevel(float[] table, float first, float perLevel) {
  private static final int ENTRIES = 4096;

  /** For a variance, as a multiple of the mean one, between two levels. */
  static NoiseByLevel of(DoubleUnaryOperator relativeVariance, double low, double high) {
    float[] table = new float[ENTRIES + 1];
    double step = (high - low) / (ENTRIES - 1);
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) (1 / relativeVariance.applyAsDouble(low + i * step));
    }
    return new NoiseByLevel(table, (float) low, step > 0 ? (float) (1 / step) : 0);
  }

  /** The same for a tile whose values v stand for the levels {@code offset + unit · v}. */
  NoiseByLevel forTile(double offset, double unit) {
    return new NoiseByLevel(table, (float) ((first - offset) / unit), (float) (perLevel * unit));
  }

  /** Looks up each of some values times a factor. */
  void precisions(float[] values, float factor, float[] precisions) {
    for (int i = 0; i < precisions.length; i++) {
      float position = (values[i] * factor - first) * perLevel;
      float within = position > 0 ? (position < ENTRIES - 1 ? position : ENTRIES - 1) : 0;
      int below = (int) within;
      precisions[i] = table[below] + (within - below) * (table[below + 1] - table[below]);
    }
  }
}
