package acuity.io.exif;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Reads directories of tags from a TIFF file or an EXIF block, with the types and bytes that they
 * have there. Libraries give decoded values, from which the tags could not be written again.
 */
public final class TagReader {
  private static final int CLASSIC_VERSION = 42;
  private static final int BIG_VERSION = 43;
  private static final int MOST_ENTRIES = 65535;

  /**
   * One tag of a directory.
   *
   * @param position where the entry itself lies
   * @param valuePosition where its value lies
   * @param length the size of its value in bytes; 0 if its type is unknown
   */
  public record Entry(int type, long position, long valuePosition, long length) {}

  /** The entries by their tags, and where the next directory lies. Of a repeated tag, the first. */
  public record Directory(NavigableMap<Integer, Entry> entries, long next) {}

  @FunctionalInterface
  private interface Source {
    void fill(ByteBuffer target, long position) throws IOException;
  }

  private final Source source;
  private final long size;
  private final ByteOrder order;
  private final boolean big;

  private TagReader(Source source, long size) throws IOException {
    this.source = source;
    this.size = size;
    byte[] header = bytes(0, 4);
    order = header[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int version = ByteBuffer.wrap(header).order(order).getShort(2);
    if (version != CLASSIC_VERSION && version != BIG_VERSION) {
      throw new IOException("its header is not valid");
    }
    big = version == BIG_VERSION;
  }

  public static TagReader of(byte[] block) throws IOException {
    return new TagReader(
        (target, position) -> target.put(block, (int) position, target.remaining()), block.length);
  }

  /** Reads from a channel, which the caller closes. */
  public static TagReader of(FileChannel file) throws IOException {
    return new TagReader(
        (target, position) -> {
          while (target.hasRemaining()) {
            if (file.read(target, position + target.position()) < 0) {
              throw new EOFException();
            }
          }
        },
        file.size());
  }

  public Directory firstDirectory() throws IOException {
    return directory(word(buffer(wordBytes(), wordBytes())));
  }

  Directory directory(long position) throws IOException {
    int countBytes = big ? Long.BYTES : Short.BYTES;
    long count = big ? buffer(position, countBytes).getLong() : buffer(position, 2).getChar();
    if (count < 0 || count > MOST_ENTRIES) {
      throw new IOException("a directory claims " + count + " tags");
    }
    long start = position + countBytes;
    ByteBuffer in = buffer(start, (int) count * entryBytes());
    NavigableMap<Integer, Entry> entries = new TreeMap<>();
    while (in.hasRemaining()) {
      long at = start + in.position();
      int tag = in.getChar();
      int type = in.getChar();
      long length = Math.min(word(in) & Long.MAX_VALUE, size + 1) * TagValue.elementBytes(type);
      long inline = start + in.position();
      long pointer = word(in);
      entries.putIfAbsent(
          tag, new Entry(type, at, length > wordBytes() ? pointer : inline, length));
    }
    // Some cameras end the block before the last directory's link.
    long end = start + in.position();
    return new Directory(entries, end + wordBytes() > size ? 0 : word(buffer(end, wordBytes())));
  }

  /** Reads a value, or the first {@code mostBytes} of a longer one. */
  public TagValue value(Entry entry, int mostBytes) throws IOException {
    int length = (int) Math.min(entry.length(), mostBytes);
    return new TagValue(entry.type(), bytes(entry.valuePosition(), length), order);
  }

  /** Whether the whole of an entry's value lies within the data. */
  public boolean holds(Entry entry) {
    return entry.valuePosition() >= 0 && entry.length() <= size - entry.valuePosition();
  }

  byte[] stored(Entry entry) throws IOException {
    return bytes(entry.position(), entryBytes());
  }

  ByteOrder order() {
    return order;
  }

  boolean isBig() {
    return big;
  }

  private int wordBytes() {
    return big ? Long.BYTES : Integer.BYTES;
  }

  private int entryBytes() {
    return 2 * Short.BYTES + 2 * wordBytes();
  }

  private long word(ByteBuffer in) {
    return big ? in.getLong() : Integer.toUnsignedLong(in.getInt());
  }

  private ByteBuffer buffer(long position, int length) throws IOException {
    return ByteBuffer.wrap(bytes(position, length)).order(order);
  }

  private byte[] bytes(long position, int length) throws IOException {
    if (position < 0 || length > size - position) {
      throw new EOFException();
    }
    ByteBuffer target = ByteBuffer.allocate(length);
    source.fill(target, position);
    return target.array();
  }
}
