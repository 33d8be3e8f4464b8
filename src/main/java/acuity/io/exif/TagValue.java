package acuity.io.exif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The value of a TIFF tag as it is stored, so that it can be copied without being understood.
 *
 * @param type TIFF's code for the type of its elements
 */
@SuppressWarnings("ArrayRecordComponent")
public record TagValue(int type, byte[] bytes, ByteOrder order) {
  public static final int BYTE = 1;
  public static final int UNDEFINED = 7;

  static final int ASCII = 2;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int RATIONAL = 5;
  static final int SIGNED_RATIONAL = 10;
  static final int IFD = 13;
  static final int LONG8 = 16;
  static final int IFD8 = 18;

  private static final int[] ELEMENT_BYTES = {
    0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8
  };

  /** EXIF 3.0's type for UTF-8 text. */
  private static final int UTF8 = 129;

  /** Bytes of the type {@link #BYTE} or {@link #UNDEFINED}. */
  public static TagValue ofBytes(int type, byte[] bytes) {
    return new TagValue(type, bytes, ByteOrder.BIG_ENDIAN);
  }

  /** Text in UTF-8. */
  public static TagValue ofText(String text) {
    return ofBytes(ASCII, (text + "\0").getBytes(StandardCharsets.UTF_8));
  }

  static TagValue ofShort(int value) {
    return ofBytes(SHORT, ByteBuffer.allocate(Short.BYTES).putShort((short) value).array());
  }

  static TagValue ofLong(long value) {
    return ofBytes(LONG, ByteBuffer.allocate(Integer.BYTES).putInt((int) value).array());
  }

  /** A fraction that is within a billionth of a positive value, or of 1 if that is more. */
  static TagValue ofRational(double value) {
    int denominator = (int) Math.max(1, 1e9 / Math.max(1, value));
    int numerator = (int) Math.rint(value * denominator);
    return ofBytes(
        RATIONAL, ByteBuffer.allocate(Long.BYTES).putInt(numerator).putInt(denominator).array());
  }

  /** The size of one element of a type; 0 if the type is unknown. */
  static int elementBytes(int type) {
    return type == UTF8 ? 1 : type < ELEMENT_BYTES.length ? ELEMENT_BYTES[type] : 0;
  }

  int count() {
    return bytes.length / elementBytes(type);
  }

  /** The first element, or NaN if there is none or it is not an unsigned number. */
  public double number() {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(order);
    return switch (count() == 0 ? UNDEFINED : type) {
      case SHORT -> in.getChar();
      case LONG, IFD -> (double) Integer.toUnsignedLong(in.getInt());
      case LONG8, IFD8 -> (double) in.getLong();
      case RATIONAL ->
          (double) Integer.toUnsignedLong(in.getInt()) / Integer.toUnsignedLong(in.getInt());
      default -> Double.NaN;
    };
  }

  /** Whether the bytes begin with this Latin-1 text. */
  public boolean startsWith(String text) {
    byte[] start = text.getBytes(StandardCharsets.ISO_8859_1);
    return bytes.length >= start.length
        && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }

  byte[] bytesIn(ByteOrder wanted) {
    int size = type == RATIONAL || type == SIGNED_RATIONAL ? Integer.BYTES : elementBytes(type);
    if (wanted.equals(order) || size == 1) {
      return bytes;
    }
    byte[] swapped = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      swapped[i] = bytes[i - i % size + (size - 1 - i % size)];
    }
    return swapped;
  }
}
