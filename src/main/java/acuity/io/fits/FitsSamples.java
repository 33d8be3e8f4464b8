package acuity.io.fits;

import acuity.image.SampleType;
import acuity.image.ValueMapping;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/**
 * How a sample type lies in a FITS file. The file's integers are signed, but for its bytes. The
 * other kind is written less half its range, which BZERO adds again.
 *
 * @param shift what is added to the file's number to give the raster's stored value
 * @param blank the file's number for a missing integer, or NaN
 */
record FitsSamples(int bitpix, SampleType type, double shift, double blank) {
  /** The samples of a file. A raster has no 64-bit integers, so those become doubles. */
  static FitsSamples in(FitsUnit unit) throws IOException {
    FitsCards cards = unit.cards();
    int bitpix = unit.bitpix();
    double half = bitpix == 8 ? -128 : Math.scalb(1.0, bitpix - 1);
    boolean shifted =
        bitpix > 0 && cards.number("BSCALE", 1) == 1 && cards.number("BZERO", 0) == half;
    SampleType type =
        switch (bitpix) {
          case 8 -> shifted ? SampleType.INT8 : SampleType.UINT8;
          case 16 -> shifted ? SampleType.UINT16 : SampleType.INT16;
          case 32 -> shifted ? SampleType.UINT32 : SampleType.INT32;
          case -32 -> SampleType.FLOAT32;
          default -> SampleType.FLOAT64;
        };
    double blank = cards.number("BLANK", cards.number("ZBLANK", Double.NaN));
    return new FitsSamples(bitpix, type, shifted ? half : 0, bitpix > 0 ? blank : Double.NaN);
  }

  /** The samples for writing a type. A missing float is NaN, whatever marked it before. */
  static FitsSamples of(SampleType type, OptionalDouble noData) {
    double shift =
        switch (type) {
          case INT8 -> type.min();
          case UINT16, UINT32 -> (type.max() + 1) / 2;
          default -> 0;
        };
    int bitpix = type.isInteger() ? type.bits() : -type.bits();
    return new FitsSamples(bitpix, type, shift, noData.orElse(Double.NaN) - shift);
  }

  int size() {
    return Math.abs(bitpix) / Byte.SIZE;
  }

  /** The raster's no-data value, if its integers can hold one. */
  OptionalDouble noData() {
    double value = blank + shift;
    boolean fits = value == Math.rint(value) && value >= type.min() && value <= type.max();
    return type.isInteger() && fits ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  ValueMapping mapping(FitsCards cards) throws IOException {
    double scale = cards.number("BSCALE", 1);
    double zero = cards.number("BZERO", 0);
    if (!Double.isFinite(scale) || !Double.isFinite(zero)) {
      throw FitsUnit.invalid(Double.isFinite(scale) ? "BZERO" : "BSCALE");
    }
    return ValueMapping.linear(scale, zero - shift, cards.text("BUNIT"));
  }

  /** Sets the cards that say what the file's numbers mean. */
  void describe(FitsCards cards, ValueMapping mapping) {
    cards.set("BITPIX", bitpix);
    cards.set("BSCALE", mapping.slope(), 1);
    cards.set("BZERO", mapping.offset() + mapping.slope() * shift, 0);
    if (noData().isPresent()) {
      cards.set("BLANK", blank);
    } else {
      cards.remove("BLANK");
    }
  }

  /** The raster's stored value of one of the file's samples. */
  double get(ByteBuffer bytes, int index) {
    return switch (bitpix) {
      case 8 -> Byte.toUnsignedInt(bytes.get(index)) + shift;
      case 16 -> bytes.getShort(2 * index) + shift;
      case 32 -> bytes.getInt(4 * index) + shift;
      case 64 -> widened(bytes.getLong(8 * index));
      case -32 -> bytes.getFloat(4 * index);
      default -> bytes.getDouble(8 * index);
    };
  }

  /** Fills a buffer with the file's samples for a raster's array, from {@code start} on. */
  void put(Object array, int start, ByteBuffer bytes) {
    int count = bytes.capacity() / size();
    switch (type) {
      case UINT8, INT8 -> bytes.put(0, (byte[]) array, start, count);
      case UINT16, INT16 -> bytes.asShortBuffer().put((short[]) array, start, count);
      case UINT32, INT32 -> bytes.asIntBuffer().put((int[]) array, start, count);
      case FLOAT32 -> bytes.asFloatBuffer().put((float[]) array, start, count);
      case FLOAT64 -> bytes.asDoubleBuffer().put((double[]) array, start, count);
    }
    // A shift by half the range flips the highest bit.
    for (int i = 0; shift != 0 && i < bytes.capacity(); i += size()) {
      bytes.put(i, (byte) (bytes.get(i) ^ 0x80));
    }
  }

  private double widened(long value) {
    if ((double) value == blank) {
      return Double.NaN;
    }
    // Shifted as an integer, since a double near -2⁶³ has no low digits.
    return shift != 0 && value < 0 ? (double) (value - Long.MIN_VALUE) : (double) value + shift;
  }
}
