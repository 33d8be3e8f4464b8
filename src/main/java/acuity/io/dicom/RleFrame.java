package acuity.io.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Decodes DICOM's run-length encoding (PS3.5, annex G). A frame has a PackBits segment for each
 * byte of each colour, the most significant byte first.
 */
final class RleFrame {
  /** The number of segments and their 15 offsets. */
  private static final int HEADER_BYTES = 64;

  private RleFrame() {}

  /** Returns big-endian samples, with a plane for each colour. */
  static ByteBuffer decode(byte[] encoded, FrameLayout layout) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
    int step = layout.sampleBytes();
    int segments = layout.samples() * step;
    if (encoded.length < HEADER_BYTES || segments > 15 || header.getInt(0) != segments) {
      throw new IOException("an RLE frame has the wrong number of segments");
    }
    byte[] frame = new byte[(int) layout.bytes()];
    int planeBytes = frame.length / layout.samples();
    for (int i = 0; i < segments; i++) {
      int start = header.getInt(Integer.BYTES * (i + 1));
      int end = i + 1 < segments ? header.getInt(Integer.BYTES * (i + 2)) : encoded.length;
      if (start < HEADER_BYTES || end < start || end > encoded.length) {
        throw new IOException("an RLE segment lies outside its frame");
      }
      int plane = i / step * planeBytes;
      unpack(
          ByteBuffer.wrap(encoded, start, end - start),
          frame,
          plane + i % step,
          plane + planeBytes,
          step);
    }
    return ByteBuffer.wrap(frame);
  }

  private static void unpack(ByteBuffer segment, byte[] frame, int start, int end, int step)
      throws IOException {
    int at = start;
    while (at < end) {
      int code = next(segment);
      if (code >= 0) {
        for (int left = code + 1; left > 0 && at < end; left--, at += step) {
          frame[at] = next(segment);
        }
      } else if (code != Byte.MIN_VALUE) {
        byte repeated = next(segment);
        for (int left = 1 - code; left > 0 && at < end; left--, at += step) {
          frame[at] = repeated;
        }
      }
    }
  }

  private static byte next(ByteBuffer segment) throws IOException {
    if (!segment.hasRemaining()) {
      throw new IOException("an RLE segment ends before its pixels do");
    }
    return segment.get();
  }
}
