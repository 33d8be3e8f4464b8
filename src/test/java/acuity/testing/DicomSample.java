package acuity.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes small DICOM files in the explicit little-endian syntax, or in one that builds on it. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated here, and used whole.
public final class DicomSample {
  public static final String PLAIN = "1.2.840.10008.1.2.1";
  public static final String DEFLATED = "1.2.840.10008.1.2.1.99";
  public static final String RLE = "1.2.840.10008.1.2.5";
  public static final String JPEG = "1.2.840.10008.1.2.4.50";

  private static final int PIXELS = 0x7FE0_0010;
  private static final int UNDEFINED_LENGTH = -1;

  private final Map<Integer, byte[]> elements = new TreeMap<>();
  private String syntax = PLAIN;

  /** No attributes, as the start of an item of a sequence. */
  public DicomSample() {}

  /** A grey image of 16 bits, with the value of each sample by its index. */
  public static DicomSample grey(int width, int height, int frames, IntUnaryOperator value) {
    ByteBuffer pixels = buffer(2 * width * height * frames);
    IntStream.range(0, width * height * frames)
        .forEach(i -> pixels.putShort((short) value.applyAsInt(i)));
    return new DicomSample()
        .text(0x0008_0016, "1.2.840.10008.5.1.4.1.1.7")
        .text(0x0028_0004, "MONOCHROME2")
        .text(0x0028_0008, Integer.toString(frames))
        .number(0x0028_0010, height)
        .number(0x0028_0011, width)
        .number(0x0028_0100, 16)
        .bytes(PIXELS, "OW", pixels.array());
  }

  public DicomSample syntax(String uid) {
    syntax = uid;
    return this;
  }

  public DicomSample text(int tag, String value) {
    byte[] bytes = (value.length() % 2 == 0 ? value : value + " ").getBytes(US_ASCII);
    return shortElement(tag, "SH", bytes);
  }

  public DicomSample number(int tag, int value) {
    return shortElement(tag, "US", buffer(2).putShort((short) value).array());
  }

  public DicomSample bytes(int tag, String representation, byte[] value) {
    elements.put(tag, join(longStart(tag, representation, value.length), value));
    return this;
  }

  /** A sequence of undefined length, with items of undefined length. */
  public DicomSample sequence(int tag, DicomSample... items) {
    Object[] parts =
        Arrays.stream(items)
            .map(item -> join(marker(0xE000, UNDEFINED_LENGTH), item.dataSet(), marker(0xE00D, 0)))
            .toArray();
    elements.put(tag, join(longStart(tag, "SQ", UNDEFINED_LENGTH), join(parts), marker(0xE0DD, 0)));
    return this;
  }

  /** Compressed pixel data, after an empty table of offsets. */
  public DicomSample fragments(String uid, byte[]... fragments) {
    byte[] items =
        join(Arrays.stream(fragments).map(f -> join(marker(0xE000, f.length), f)).toArray());
    elements.put(
        PIXELS,
        join(
            longStart(PIXELS, "OB", UNDEFINED_LENGTH),
            marker(0xE000, 0),
            items,
            marker(0xE0DD, 0)));
    return syntax(uid);
  }

  public DicomSample without(int tag) {
    elements.remove(tag);
    return this;
  }

  /** The elements alone, with neither a preamble nor file meta information. */
  public byte[] dataSet() {
    return join(elements.values().toArray());
  }

  public Path write(Path file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(new byte[128]);
    out.write("DICM".getBytes(US_ASCII));
    out.write(new DicomSample().text(0x0002_0010, syntax).dataSet());
    if (syntax.equals(DEFLATED)) {
      try (var deflating = new DeflaterOutputStream(out, new Deflater(6, true))) {
        deflating.write(dataSet());
      }
    } else {
      out.write(dataSet());
    }
    return Files.write(file, out.toByteArray());
  }

  private DicomSample shortElement(int tag, String representation, byte[] value) {
    elements.put(
        tag, join(start(8, tag, representation).putShort((short) value.length).array(), value));
    return this;
  }

  private static byte[] longStart(int tag, String representation, int length) {
    return start(12, tag, representation).putInt(8, length).array();
  }

  private static byte[] marker(int element, int length) {
    return start(8, 0xFFFE_0000 | element, "").putInt(length).array();
  }

  private static ByteBuffer start(int size, int tag, String representation) {
    return buffer(size)
        .putShort((short) (tag >>> 16))
        .putShort((short) tag)
        .put(representation.getBytes(US_ASCII));
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] join(Object... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(part -> out.writeBytes((byte[]) part));
    return out.toByteArray();
  }
}
