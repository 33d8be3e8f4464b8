package acuity.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import net.algart.matrices.tiff.TiffIFD;

/**
 * ImageJ's two private TIFF tags. One holds a header and then blocks of bytes, and the other their
 * lengths. The header gives each kind of block and how many there are of it.
 */
final class ImageJMetadataBlocks {
  static final int INFO = code("info");
  static final int LABELS = code("labl");
  static final int RANGES = code("rang");
  static final int TABLES = code("luts");
  static final int PROPERTIES = code("prop");

  private static final int MAGIC = code("IJIJ");
  private static final int LENGTHS_TAG = 50838;
  private static final int BYTES_TAG = 50839;

  private final Map<Integer, List<ByteBuffer>> kinds = new LinkedHashMap<>();

  static ImageJMetadataBlocks read(TiffIFD tags) throws IOException {
    ImageJMetadataBlocks blocks = new ImageJMetadataBlocks();
    int[] lengths = tags.getIntArray(LENGTHS_TAG);
    ByteBuffer all = ByteBuffer.wrap(bytes(tags)).order(tags.getByteOrder());
    if (lengths == null || all.remaining() < Integer.BYTES || all.getInt() != MAGIC) {
      return blocks;
    }
    int start = lengths[0];
    int next = 1;
    while (all.position() < lengths[0]) {
      List<ByteBuffer> ofKind = blocks.kinds.computeIfAbsent(all.getInt(), k -> new ArrayList<>());
      for (int left = all.getInt(); left > 0; left--) {
        ofKind.add(all.slice(start, lengths[next]).order(all.order()));
        start += lengths[next++];
      }
    }
    return blocks;
  }

  List<ByteBuffer> get(int kind) {
    return kinds.getOrDefault(kind, List.of());
  }

  List<String> texts(int kind) {
    return get(kind).stream().map(block -> block.asCharBuffer().toString()).toList();
  }

  void put(int kind, List<ByteBuffer> blocks) {
    if (blocks.stream().anyMatch(ByteBuffer::hasRemaining)) {
      kinds.put(kind, blocks);
    }
  }

  void putTexts(int kind, List<String> texts) {
    put(kind, texts.stream().map(ImageJMetadataBlocks::utf16).toList());
  }

  /** Writes the tags of a big-endian file: in any other, ImageJ garbles text beyond Latin-1. */
  void write(TiffIFD tags) {
    if (kinds.isEmpty()) {
      return;
    }
    ByteBuffer header = ByteBuffer.allocate(Integer.BYTES * (1 + 2 * kinds.size())).putInt(MAGIC);
    kinds.forEach((kind, blocks) -> header.putInt(kind).putInt(blocks.size()));
    List<ByteBuffer> parts = new ArrayList<>(List.of(header.flip()));
    kinds.values().forEach(parts::addAll);
    long[] lengths = parts.stream().mapToLong(ByteBuffer::remaining).toArray();
    ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(LongStream.of(lengths).sum()));
    parts.forEach(all::put);
    tags.put(LENGTHS_TAG, lengths);
    tags.put(BYTES_TAG, all.array());
  }

  static boolean areIn(TiffIFD tags) {
    return tags.containsKey(BYTES_TAG);
  }

  /** AlgART gives a tag of unsigned bytes as shorts. */
  private static byte[] bytes(TiffIFD tags) {
    if (tags.get(BYTES_TAG) instanceof short[] unsigned) {
      byte[] bytes = new byte[unsigned.length];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) unsigned[i];
      }
      return bytes;
    }
    return tags.optValue(BYTES_TAG, byte[].class).orElse(new byte[0]);
  }

  private static ByteBuffer utf16(String text) {
    ByteBuffer block = ByteBuffer.allocate(Character.BYTES * text.length());
    block.asCharBuffer().put(text);
    return block;
  }

  private static int code(String letters) {
    return letters.chars().reduce(0, (code, letter) -> code << Byte.SIZE | letter);
  }
}
