package acuity.io.fits;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A header and data unit (HDU), and where it lies in its file.
 *
 * @param dataBytes without the padding
 */
record FitsUnit(FitsCards cards, long start, long dataStart, long dataBytes) {
  private static final int MOST_CARDS = 100_000;

  /** The standard's limit. */
  private static final int MOST_AXES = 999;

  /** Reads the header that begins at a position. */
  static FitsUnit at(FitsBytes bytes, long start) throws IOException {
    List<String> lines = new ArrayList<>();
    byte[] card = new byte[FitsCards.CARD];
    while (lines.size() < MOST_CARDS) {
      bytes.read(start + (long) lines.size() * card.length, card);
      String line = new String(card, StandardCharsets.ISO_8859_1);
      if (FitsCards.keyOf(line).equals("END")) {
        FitsCards cards = new FitsCards(lines);
        long headerBytes = FitsCards.padded((lines.size() + 1L) * card.length);
        return new FitsUnit(cards, start, start + headerBytes, dataBytes(cards));
      }
      lines.add(line);
    }
    throw new IOException("a header has no END card");
  }

  /** Whether an extension's header begins at a position. Other bytes may follow the last unit. */
  static boolean isExtensionAt(FitsBytes bytes, long position) throws IOException {
    byte[] key = new byte[8];
    if (position > bytes.length() - key.length) {
      return false;
    }
    bytes.read(position, key);
    return new String(key, StandardCharsets.ISO_8859_1).equals("XTENSION");
  }

  long end() {
    return Math.addExact(dataStart, FitsCards.padded(dataBytes));
  }

  void checkComplete(FitsBytes bytes) throws IOException {
    if (dataBytes > bytes.length() - dataStart) {
      throw new EOFException();
    }
  }

  /** Whether it is a table that holds a tile-compressed image. */
  boolean isTiled() {
    return cards.text("XTENSION").equals("BINTABLE") && cards.text("ZIMAGE").equals("T");
  }

  boolean isImage() throws IOException {
    boolean array = start == 0 || cards.text("XTENSION").equals("IMAGE") || isTiled();
    List<Long> shape = shape();
    return array && shape.size() >= 2 && !shape.contains(0L);
  }

  /** The image's length on each axis, x first. */
  List<Long> shape() throws IOException {
    return shape(cards, isTiled() ? "ZNAXIS" : "NAXIS");
  }

  int bitpix() throws IOException {
    return bitpix(cards, isTiled() ? "ZBITPIX" : "BITPIX");
  }

  /** Its name, or else its kind. */
  String label() {
    return cards.text(start == 0 || cards.has("EXTNAME") ? "EXTNAME" : "XTENSION");
  }

  private static long dataBytes(FitsCards cards) throws IOException {
    List<Long> shape = shape(cards, "NAXIS");
    if (shape.isEmpty()) {
      return 0;
    }
    try {
      // Random groups have a first axis of length 0, which does not count.
      boolean groups = cards.text("GROUPS").equals("T") && shape.get(0) == 0;
      long values = shape.stream().skip(groups ? 1 : 0).reduce(1L, Math::multiplyExact);
      long perGroup = Math.addExact(values, count(cards, "PCOUNT", 0));
      long all = Math.multiplyExact(perGroup, Math.max(1, count(cards, "GCOUNT", 1)));
      return Math.multiplyExact(all, Math.abs(bitpix(cards, "BITPIX")) / Byte.SIZE);
    } catch (ArithmeticException e) {
      throw new IOException("its header gives a size that no file has");
    }
  }

  private static List<Long> shape(FitsCards cards, String key) throws IOException {
    long axes = count(cards, key, Double.NaN);
    if (axes > MOST_AXES) {
      throw invalid(key);
    }
    List<Long> shape = new ArrayList<>();
    for (int axis = 1; axis <= axes; axis++) {
      shape.add(count(cards, key + axis, Double.NaN));
    }
    return shape;
  }

  private static int bitpix(FitsCards cards, String key) throws IOException {
    double bitpix = cards.number(key, 0);
    if (!List.of(8.0, 16.0, 32.0, 64.0, -32.0, -64.0).contains(bitpix)) {
      throw invalid(key);
    }
    return (int) bitpix;
  }

  private static long count(FitsCards cards, String key, double ifAbsent) throws IOException {
    double count = cards.number(key, ifAbsent);
    if (count < 0 || count != Math.rint(count)) {
      throw invalid(key);
    }
    return (long) count;
  }

  static IOException invalid(String key) {
    return new IOException("its header has no valid " + key);
  }
}
