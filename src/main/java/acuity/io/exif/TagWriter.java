package acuity.io.exif;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Lays out directories of tags, and their values, for a known position in a file or block. */
final class TagWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteOrder order;
  private final boolean big;
  private final long start;

  TagWriter(ByteOrder order, boolean big, long start) {
    this.order = order;
    this.big = big;
    this.start = start;
  }

  /** Appends the values that need room, and returns the entries for a directory. */
  NavigableMap<Integer, byte[]> entries(Map<Integer, TagValue> values) {
    NavigableMap<Integer, byte[]> entries = new TreeMap<>();
    values.forEach((tag, value) -> entries.put(tag, entry(tag, value)));
    return entries;
  }

  /** Appends a value at a position beyond all that is written, and returns its entry. */
  byte[] entryAt(long position, int tag, TagValue value) {
    out.writeBytes(new byte[(int) (position - end())]);
    out.writeBytes(value.bytesIn(order));
    return entry(tag, value.type(), value.count(), word(position));
  }

  /** Appends a directory of entries, and returns the entry that points to it. */
  byte[] subdirectory(int tag, NavigableMap<Integer, byte[]> entries) {
    return entry(tag, big ? TagValue.IFD8 : TagValue.LONG, 1, word(directory(entries, 0)));
  }

  /** Appends a directory of entries, and returns its position. */
  long directory(NavigableMap<Integer, byte[]> entries, long next) {
    out.writeBytes(new byte[(int) (end() % 2)]);
    long position = end();
    out.writeBytes(big ? word(entries.size()) : TagValue.ofShort(entries.size()).bytesIn(order));
    entries.values().forEach(out::writeBytes);
    out.writeBytes(word(next));
    return position;
  }

  /** A position or a count: of 8 bytes in a BigTIFF, and otherwise of 4. */
  byte[] word(long value) {
    return big
        ? ByteBuffer.allocate(Long.BYTES).order(order).putLong(value).array()
        : TagValue.ofLong(value).bytesIn(order);
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  private byte[] entry(int tag, TagValue value) {
    return value.bytes().length > word(0).length
        ? entryAt(end() + end() % 2, tag, value)
        : entry(tag, value.type(), value.count(), value.bytesIn(order));
  }

  private byte[] entry(int tag, int type, int count, byte[] valueOrPosition) {
    ByteBuffer entry = ByteBuffer.allocate(2 * Short.BYTES + 2 * word(0).length).order(order);
    entry.putShort((short) tag).putShort((short) type);
    return entry.put(word(count)).put(valueOrPosition).array();
  }

  private long end() {
    return start + out.size();
  }
}
