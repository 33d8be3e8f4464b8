package acuity.io;

import acuity.image.SampleType;
import acuity.image.Storage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How samples of one type lie in the bytes of a TIFF file. */
record SampleBytes(SampleType type, ByteOrder order) {
  /** The bytes in a sample. */
  int size() {
    return type.bits() / Byte.SIZE;
  }

  /** A primitive array of the samples. */
  Object toArray(byte[] bytes) {
    if (size() == 1) {
      return bytes;
    }
    Object array = Storage.allocate(type, bytes.length / size());
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    switch (type) {
      case UINT16, INT16 -> buffer.asShortBuffer().get((short[]) array);
      case UINT32, INT32 -> buffer.asIntBuffer().get((int[]) array);
      case FLOAT32 -> buffer.asFloatBuffer().get((float[]) array);
      default -> buffer.asDoubleBuffer().get((double[]) array);
    }
    return array;
  }

  /** Puts samples of a primitive array in a buffer, in place of what it held, ready to be read. */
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

  /** One of several bands whose samples alternate. */
  byte[] band(byte[] interleaved, int band, int bands) {
    if (bands == 1) {
      return interleaved;
    }
    int size = size();
    byte[] one = new byte[interleaved.length / bands];
    for (int b = 0; b < size; b++) {
      for (int to = b, from = band * size + b; to < one.length; to += size, from += bands * size) {
        one[to] = interleaved[from];
      }
    }
    return one;
  }

  /** The reverse of {@link #band}. */
  void setBand(byte[] interleaved, int band, int bands, byte[] one) {
    int size = size();
    for (int b = 0; b < size; b++) {
      for (int from = b, to = band * size + b;
          from < one.length;
          from += size, to += bands * size) {
        interleaved[to] = one[from];
      }
    }
  }

  /** TIFF's horizontal predictor, on one band: takes from each sample the one to its left. */
  void difference(byte[] bytes, int width) {
    int size = size();
    for (int row = 0; row < bytes.length; row += width * size) {
      for (int at = row + (width - 1) * size; at > row; at -= size) {
        addLeft(bytes, at, size, -1);
      }
    }
  }

  /** The reverse of {@link #difference}. */
  void accumulate(byte[] bytes, int width) {
    int size = size();
    for (int row = 0; row < bytes.length; row += width * size) {
      for (int at = row + size; at < row + width * size; at += size) {
        addLeft(bytes, at, size, 1);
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

  private void addLeft(byte[] bytes, int at, int size, int sign) {
    boolean little = order.equals(ByteOrder.LITTLE_ENDIAN);
    int carry = 0;
    for (int b = 0; b < size; b++) {
      int i = little ? at + b : at + size - 1 - b;
      carry += (bytes[i] & 0xFF) + sign * (bytes[i - size] & 0xFF);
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
