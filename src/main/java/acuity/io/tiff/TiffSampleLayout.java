package acuity.io.tiff;

import acuity.image.SampleType;
import acuity.image.render.SampleArrays;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How samples of one type lie in the bytes of a TIFF file. */
record TiffSampleLayout(SampleType type, ByteOrder order) {

  /** The bytes in a sample. */
  int size() {
    return type.bits() / Byte.SIZE;
  }

  /** The samples as a primitive array. For 8-bit samples this is {@code bytes} itself. */
  Object toArray(byte[] bytes) {
    Object array = size() == 1 ? bytes : SampleArrays.allocate(type, bytes.length / size());
    copy(bytes, array);
    return array;
  }

  /** Brings the array that {@link #toArray} gave up to date with its bytes. */
  void copy(byte[] bytes, Object array) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    switch (type) {
      case UINT8, INT8 -> {}
      case UINT16, INT16 -> buffer.asShortBuffer().get((short[]) array);
      case UINT32, INT32 -> buffer.asIntBuffer().get((int[]) array);
      case FLOAT32 -> buffer.asFloatBuffer().get((float[]) array);
      case FLOAT64 -> buffer.asDoubleBuffer().get((double[]) array);
    }
  }

  /**
   * Replaces a buffer's content with samples of a primitive array, and makes it ready to be read.
   */
  ByteBuffer fill(ByteBuffer buffer, Object array, int start, int count) {
    buffer.clear().order(order);
    switch (type) {
      case UINT8, INT8 -> buffer.put(0, (byte[]) array, start, count);
      case UINT16, INT16 -> buffer.asShortBuffer().put((short[]) array, start, count);
      case UINT32, INT32 -> buffer.asIntBuffer().put((int[]) array, start, count);
      case FLOAT32 -> buffer.asFloatBuffer().put((float[]) array, start, count);
      case FLOAT64 -> buffer.asDoubleBuffer().put((double[]) array, start, count);
    }
    return buffer.limit(count * size());
  }

  /** A primitive array for each of several bands whose samples alternate. */
  Object[] toBands(byte[] bytes, int bands) {
    Object interleaved = toArray(bytes);
    if (bands == 1) {
      return new Object[] {interleaved};
    }
    int count = bytes.length / size() / bands;
    Object[] arrays = new Object[bands];
    for (int band = 0; band < bands; band++) {
      arrays[band] = SampleArrays.allocate(type, count);
      SampleArrays.copy(interleaved, band, bands, arrays[band], 0, 1, count);
    }
    return arrays;
  }

  /** TIFF's horizontal predictor: takes from each sample that of the pixel to its left. */
  void difference(byte[] bytes, int rowBytes, int bands) {
    int size = size();
    for (int row = 0; row < bytes.length; row += rowBytes) {
      for (int at = row + rowBytes - size; at >= row + bands * size; at -= size) {
        add(bytes, at, at - bands * size, -1);
      }
    }
  }

  /** The reverse of {@link #difference}. */
  void accumulate(byte[] bytes, int rowBytes, int bands) {
    int size = size();
    for (int row = 0; row < bytes.length; row += rowBytes) {
      for (int at = row + bands * size; at < row + rowBytes; at += size) {
        add(bytes, at, at - bands * size, 1);
      }
    }
  }

  /**
   * Undoes TIFF's floating-point predictor. Each row holds its samples' first bytes, then their
   * second bytes and so on, most significant first, each less the byte one pixel before it.
   */
  void restoreFloats(byte[] bytes, int rowBytes, int bands) {
    int size = size();
    int samples = rowBytes / size;
    byte[] sorted = new byte[rowBytes];
    for (int row = 0; row < bytes.length; row += rowBytes) {
      for (int i = 0; i < rowBytes; i++) {
        sorted[i] = (byte) (bytes[row + i] + (i < bands ? 0 : sorted[i - bands]));
      }
      for (int b = 0; b < size; b++) {
        int place = order.equals(ByteOrder.LITTLE_ENDIAN) ? size - 1 - b : b;
        for (int i = 0; i < samples; i++) {
          bytes[row + i * size + place] = sorted[b * samples + i];
        }
      }
    }
  }

  private void add(byte[] bytes, int at, int other, int sign) {
    int size = size();
    boolean little = order.equals(ByteOrder.LITTLE_ENDIAN);
    int carry = 0;
    for (int b = 0; b < size; b++) {
      int i = little ? at + b : at + size - 1 - b;
      carry += (bytes[i] & 0xFF) + sign * (bytes[i - at + other] & 0xFF);
      bytes[i] = (byte) carry;
      carry >>= Byte.SIZE;
    }
  }

  /** Widens samples of fewer bits than the type's. Each row starts on a new byte. */
  byte[] unpack(byte[] packed, int bits, int samplesPerRow, int rows) {
    ByteBuffer wide = ByteBuffer.allocate(samplesPerRow * rows * size()).order(order);
    int next = 0;
    for (int row = 0; row < rows; row++) {
      int held = 0;
      int heldBits = 0;
      for (int i = 0; i < samplesPerRow; i++) {
        for (; heldBits < bits; heldBits += Byte.SIZE) {
          held = held << Byte.SIZE | (packed[next++] & 0xFF);
        }
        heldBits -= bits;
        int value = held >>> heldBits & ((1 << bits) - 1);
        if (size() == 1) {
          wide.put((byte) value);
        } else {
          wide.putShort((short) value);
        }
      }
    }
    return wide.array();
  }
}
