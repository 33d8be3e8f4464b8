package acuity.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import net.algart.matrices.tiff.TiffIFD;

/** The text tags of one page. They are written as UTF-8, and read as that or as Windows-1252. */
record TiffText(Path file, TiffIFD tags) {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  /** AlgART writes a character as one byte, so it is given the bytes of UTF-8 as characters. */
  static void put(TiffIFD tags, int tag, String text) {
    tags.put(tag, new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
  }

  /** A tag's text. Several texts in one tag are joined, a line each. */
  Optional<String> get(int tag) throws IOException {
    if (isLegacy(tag)) {
      return Optional.of(new String(bytes(tag), LEGACY).replace('\0', '\n').stripTrailing());
    }
    return Optional.of(asUtf8(tag)).filter(text -> !text.isEmpty());
  }

  /** Whether a tag's bytes are not UTF-8, so that each is one character. */
  boolean isLegacy(int tag) {
    return asUtf8(tag).indexOf('\uFFFD') >= 0;
  }

  private String asUtf8(int tag) {
    return tags.get(tag) instanceof String[] several
        ? String.join("\n", several).stripTrailing()
        : tags.optValue(tag, String.class).orElse("");
  }

  /** AlgART keeps only the decoded text, so the tag's entry is looked up again. */
  private byte[] bytes(int tag) throws IOException {
    int word = tags.isBigTiff() ? Long.BYTES : Integer.BYTES;
    int entryBytes = 2 * Short.BYTES + 2 * word;
    long first = tags.getFileOffsetForReading() + (tags.isBigTiff() ? Long.BYTES : Short.BYTES);
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (long at = first; ; at += entryBytes) {
        ByteBuffer entry = ByteBuffer.wrap(read(in, at, entryBytes)).order(tags.getByteOrder());
        if (Short.toUnsignedInt(entry.getShort()) == tag) {
          long count = word(entry.position(2 * Short.BYTES));
          return read(in, count <= word ? at + entry.position() : word(entry), count);
        }
      }
    }
  }

  private long word(ByteBuffer entry) {
    return tags.isBigTiff() ? entry.getLong() : Integer.toUnsignedLong(entry.getInt());
  }

  private static byte[] read(RandomAccessFile in, long at, long count) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(count)];
    in.seek(at);
    in.readFully(bytes);
    return bytes;
  }
}
