package acuity.io;

import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_DEFLATE;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_DEFLATE_PROPRIETARY;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_LZW;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_NONE;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_PACK_BITS;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import net.algart.matrices.tiff.codecs.LZWCodec;
import net.algart.matrices.tiff.codecs.PackBitsCodec;
import net.algart.matrices.tiff.codecs.TiffCodec;

/**
 * TIFF's lossless compressions. They are decoded as streams, so that a strip need not fit in memory
 * and one that ends early is noticed: AlgART's LZW decoder pads it with zeros, and its Deflate
 * decoder never returns.
 */
final class TiffCodecs {
  private static final int BUFFER_BYTES = 1 << 14;

  private TiffCodecs() {}

  static boolean canDecompress(int code) {
    return Set.of(
            COMPRESSION_NONE,
            COMPRESSION_LZW,
            COMPRESSION_DEFLATE,
            COMPRESSION_DEFLATE_PROPRIETARY,
            COMPRESSION_PACK_BITS)
        .contains(code);
  }

  /** A ratio that no data can be compressed by. A header that claims more is false. */
  static int bestRatio(int code) {
    return code == COMPRESSION_NONE ? 1 : 4096;
  }

  /** The decoded bytes of a segment, of which no more than {@code length} will be read. */
  static InputStream decompress(int code, InputStream encoded, long length) throws IOException {
    return switch (code) {
      case COMPRESSION_NONE -> encoded;
      case COMPRESSION_LZW -> new LzwInputStream(encoded);
      case COMPRESSION_PACK_BITS -> {
        TiffCodec.Options options = new TiffCodec.Options().setMaxSizeInBytes((int) length);
        byte[] packed = encoded.readNBytes(2 * (int) length + BUFFER_BYTES);
        yield new ByteArrayInputStream(new PackBitsCodec().decompress(packed, options));
      }
      default -> new InflaterInputStream(new BufferedInputStream(encoded, BUFFER_BYTES));
    };
  }

  static int code(Compression compression) {
    return switch (compression) {
      case NONE -> COMPRESSION_NONE;
      case LZW -> COMPRESSION_LZW;
      case DEFLATE -> COMPRESSION_DEFLATE;
    };
  }

  static byte[] compress(Compression compression, byte[] bytes) {
    try {
      return switch (compression) {
        case NONE -> bytes;
        case LZW -> new LZWCodec().compress(bytes, new TiffCodec.Options());
        case DEFLATE -> deflate(bytes);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] deflate(byte[] bytes) throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream(bytes.length);
    try (OutputStream out = new DeflaterOutputStream(deflated)) {
      out.write(bytes);
    }
    return deflated.toByteArray();
  }
}
