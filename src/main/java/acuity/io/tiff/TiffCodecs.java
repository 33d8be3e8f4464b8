package acuity.io.tiff;

import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_DEFLATE;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_DEFLATE_PROPRIETARY;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_JPEG;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_LZW;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_NONE;
import static net.algart.matrices.tiff.TiffIFD.COMPRESSION_PACK_BITS;

import acuity.io.Compression;
import acuity.io.photo.StrictImageIo;
import io.airlift.compress.zstd.ZstdInputStream;
import java.awt.image.Raster;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import net.algart.matrices.tiff.codecs.LZWCodec;
import net.algart.matrices.tiff.codecs.PackBitsCodec;
import net.algart.matrices.tiff.codecs.TiffCodec;
import net.algart.matrices.tiff.tags.Tags;

/**
 * TIFF's compressions. LZW and Deflate are decoded as streams, so that a strip need not fit in
 * memory and one that ends early is noticed: AlgART's LZW decoder pads it with zeros, and its
 * Deflate decoder never returns. Its own choice of codec cannot be loaded without its JPEG 2000
 * library.
 */
final class TiffCodecs {
  static final int ZSTD = 50000;

  private static final int BUFFER_BYTES = 1 << 14;

  private TiffCodecs() {}

  static boolean canDecompress(int code) {
    return Set.of(
            COMPRESSION_NONE,
            COMPRESSION_JPEG,
            COMPRESSION_LZW,
            COMPRESSION_DEFLATE,
            COMPRESSION_DEFLATE_PROPRIETARY,
            COMPRESSION_PACK_BITS,
            ZSTD)
        .contains(code);
  }

  /** An upper bound on a codec's compression ratio. A header that implies more is wrong. */
  static int bestRatio(int code) {
    return code == COMPRESSION_NONE ? 1 : code == ZSTD ? 1 << 16 : 4096;
  }

  /** The bytes of one of a page's segments, as they would be stored without compression. */
  static InputStream decompress(TiffPage page, int segment, InputStream encoded)
      throws IOException {
    long length = page.rowsOf(segment) * page.rowBytes();
    return switch (page.compression) {
      case COMPRESSION_NONE -> encoded;
      case COMPRESSION_JPEG -> new ByteArrayInputStream(decodeJpeg(page, encoded.readAllBytes()));
      case COMPRESSION_LZW -> new LzwInputStream(encoded);
      case ZSTD -> new ZstdInputStream(encoded);
      case COMPRESSION_PACK_BITS -> {
        TiffCodec.Options options = new TiffCodec.Options().setMaxSizeInBytes((int) length);
        byte[] packed = encoded.readNBytes(2 * (int) length + BUFFER_BYTES);
        yield new ByteArrayInputStream(new PackBitsCodec().decompress(packed, options));
      }
      default -> new InflaterInputStream(new BufferedInputStream(encoded, BUFFER_BYTES));
    };
  }

  private static byte[] decodeJpeg(TiffPage page, byte[] segment) throws IOException {
    // The tables that all segments share go between the segment's start marker and the rest.
    byte[] tables = page.tags.optValue(Tags.JPEG_TABLES, byte[].class).orElse(new byte[0]);
    int marker = tables.length > 0 ? 2 : 0;
    InputStream whole =
        new SequenceInputStream(
            new ByteArrayInputStream(tables, 0, tables.length - marker),
            new ByteArrayInputStream(segment, marker, segment.length - marker));
    return StrictImageIo.decode(
        new MemoryCacheImageInputStream(whole),
        reader -> {
          if (reader.getWidth(0) != page.segmentWidth || reader.getHeight(0) > page.segmentHeight) {
            throw new IOException("a JPEG strip or tile has the wrong size");
          }
          Raster pixels = page.yCbCr ? reader.read(0).getRaster() : reader.readRaster(0, null);
          if (pixels.getNumBands() != page.segmentBands) {
            throw new IOException("a JPEG strip or tile has the wrong number of bands");
          }
          return (byte[]) pixels.getDataElements(0, 0, pixels.getWidth(), pixels.getHeight(), null);
        });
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
