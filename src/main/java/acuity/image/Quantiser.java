package acuity.image;

import java.util.OptionalDouble;

/** Turns computed rows into stored samples. It belongs to one thread. */
final class Quantiser {
  /**
   * 1.5 · 2²³. Added to a small float, it leaves the nearest integer in the low bits of the sum.
   */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  private final SampleType type;

  /** NaN where there is none, or none that the type can hold. */
  private final double noData;

  private int saturated;

  Quantiser(SampleType type, OptionalDouble noData) {
    double value = noData.orElse(Double.NaN);
    boolean fits = value == Math.rint(value) && value >= type.min() && value <= type.max();
    this.type = type;
    this.noData = fits || !type.isInteger() ? value : Double.NaN;
  }

  /** Stores a row from {@code start} on, and gives the count of its pixels that saturated. */
  int store(float[] row, Object array, int start) {
    saturated = 0;
    if (array instanceof byte[] bytes) {
      storeBytes(row, bytes, start);
    } else if (array instanceof short[] shorts) {
      storeShorts(row, shorts, start);
    } else if (array instanceof int[] ints) {
      for (int x = 0; x < row.length; x++) {
        ints[start + x] = (int) integer(row[x]);
      }
    } else if (array instanceof double[] doubles) {
      for (int x = 0; x < row.length; x++) {
        doubles[start + x] = real(row[x]);
      }
    } else if (Double.isNaN(noData)) {
      System.arraycopy(row, 0, array, start, row.length);
    } else {
      float[] floats = (float[]) array;
      for (int x = 0; x < row.length; x++) {
        floats[start + x] = (float) real(row[x]);
      }
    }
    return saturated;
  }

  /** The same for a row of 32-bit integers or doubles that has every digit. */
  int storeExact(double[] row, Object array, int start) {
    saturated = 0;
    for (int x = 0; x < row.length; x++) {
      if (array instanceof int[] ints) {
        ints[start + x] = (int) integer(row[x]);
      } else {
        ((double[]) array)[start + x] = Double.isNaN(row[x]) ? noData : row[x];
      }
    }
    return saturated;
  }

  private void storeBytes(float[] row, byte[] bytes, int start) {
    int min = (int) type.min();
    int gap = gap();
    for (int x = 0; x < row.length; x++) {
      int near = nearest(row[x]);
      bytes[start + x] = (byte) ((near - min) >>> 8 == 0 && near != gap ? near : integer(row[x]));
    }
  }

  private void storeShorts(float[] row, short[] shorts, int start) {
    int min = (int) type.min();
    int gap = gap();
    for (int x = 0; x < row.length; x++) {
      int near = nearest(row[x]);
      shorts[start + x] =
          (short) ((near - min) >>> 16 == 0 && near != gap ? near : integer(row[x]));
    }
  }

  /** The nearest integer up to ±2²². NaN and larger values give one beyond 16 bits. */
  private static int nearest(float value) {
    return Float.floatToRawIntBits(value + ROUNDER) - ROUNDER_BITS;
  }

  private int gap() {
    return Double.isNaN(noData) ? Integer.MIN_VALUE : (int) noData;
  }

  private long integer(double value) {
    if (Double.isNaN(value)) {
      if (Double.isNaN(noData)) {
        throw AcuityException.of(
            "The result has missing pixels, and no no-data value that fits its %d-bit integers."
                + " Give one with nodata, or use type=float.",
            type.bits());
      }
      return (long) noData;
    }
    double rounded = Math.rint(value);
    if (rounded < type.min() || rounded > type.max()) {
      saturated++;
      rounded = rounded < type.min() ? type.min() : type.max();
    }
    if (rounded == noData) {
      boolean up = rounded == type.min() || (value >= rounded && rounded < type.max());
      rounded += up ? 1 : -1;
    }
    return (long) rounded;
  }

  private double real(float value) {
    if (Float.isNaN(value)) {
      return noData;
    }
    if (value != (float) noData) {
      return value;
    }
    return value > 0 ? Math.nextDown(value) : Math.nextUp(value);
  }
}
