package acuity.io.fits;

import acuity.image.AcuityException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.logging.Level;
import java.util.logging.Logger;
import nom.tam.fits.Header;
import nom.tam.image.compression.hdu.CompressedImageData;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.FitsInputStream;

/** Unpacks a tile-compressed image, as fpack makes it, with nom-tam-fits. */
final class FitsTiles {
  /** The keys of the table and its compression, which say nothing of the image. */
  static final String TABLE_KEYS =
      "TFIELDS|THEAP|T(TYPE|FORM|UNIT)\\d+|Z(IMAGE|CMPTYPE|BITPIX|SIMPLE|TENSION|EXTEND|BLOCKED"
          + "|PCOUNT|GCOUNT|HECKSUM|DATASUM|QUANTIZ|DITHER0|MASKCMP|BLANK|SCALE|ZERO)"
          + "|Z(NAXIS|TILE|NAME|VAL)\\d*";

  /** Held, since the logger's level would be collected with it. */
  private static final Logger LIBRARY_LOG =
      Logger.getLogger(Header.class.getPackageName().replaceFirst("\\.fits$", ""));

  private FitsTiles() {}

  /** The image's samples, as a plain FITS file would hold them. */
  static FitsBytes unpack(Path file, FitsBytes bytes, FitsUnit unit, double imageBytes)
      throws IOException {
    // The library holds both the table and the image, and each is copied once.
    double needed = 2 * (imageBytes + (double) unit.dataBytes());
    if (needed > Math.min(Runtime.getRuntime().maxMemory() / 2, Integer.MAX_VALUE)) {
      throw AcuityException.of(
          "%s is tile-compressed FITS of %.0f MB, which is too much to unpack in memory. Unpack it"
              + " with funpack first.",
          file, imageBytes / (1 << 20));
    }
    if (unit.cards().has("ZSCALE")) {
      throw AcuityException.of(
          "%s is tile-compressed FITS with one scale for all tiles, which Acuity does not read."
              + " Unpack it with funpack first.",
          file);
    }
    LIBRARY_LOG.setLevel(Level.OFF);
    byte[] packed = new byte[(int) (Math.min(unit.end(), bytes.length()) - unit.start())];
    bytes.read(unit.start(), packed);
    try (FitsInputStream in = new FitsInputStream(new ByteArrayInputStream(packed))) {
      byte[] image = bigEndian(decompress(in), (int) imageBytes);
      return FitsBytes.copyOf(new ByteArrayInputStream(image), file);
    }
  }

  @SuppressWarnings("deprecation") // The other ways to an image copy it once more.
  private static Buffer decompress(FitsInputStream in) throws IOException {
    Header header = new Header(in);
    CompressedImageData table = CompressedImageHDU.manufactureData(header);
    table.read(in);
    CompressedImageHDU image = new CompressedImageHDU(header, table);
    mendQuantisation(image);
    mendBlank(image);
    return image.getUncompressedData().rewind();
  }

  /** A card or a column may mark the missing floats. The library needs both, or takes 0 for it. */
  private static void mendBlank(CompressedImageHDU image) {
    Header header = image.getHeader();
    if (image.findColumn("ZBLANK") >= 0) {
      header.addValue("ZBLANK", 0, "");
    } else if (header.containsKey("ZBLANK") && image.findColumn("ZSCALE") >= 0) {
      int[] blanks = new int[image.getNRows()];
      Arrays.fill(blanks, header.getIntValue("ZBLANK"));
      image.setColumnName(image.addColumn(blanks) - 1, "ZBLANK", null);
    }
  }

  /** Steers the library round two cases in which it departs from the standard. */
  private static void mendQuantisation(CompressedImageHDU image) {
    int scale = image.findColumn("ZSCALE");
    int zero = image.findColumn("ZZERO");
    if (scale < 0) {
      // The floats are stored whole, whatever this card says.
      image.getHeader().deleteKey("ZQUANTIZ");
    } else if (!image.getHeader().getStringValue("ZQUANTIZ", "").startsWith("SUBTRACTIVE")) {
      // It adds half a step, which belongs to dithered values only.
      CompressedImageData table = image.getData();
      for (int tile = 0; tile < table.getNRows(); tile++) {
        table.set(tile, zero, table.getDouble(tile, zero) - table.getDouble(tile, scale) / 2);
      }
    }
  }

  private static byte[] bigEndian(Buffer samples, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    if (samples instanceof ShortBuffer shorts) {
      bytes.asShortBuffer().put(shorts);
    } else if (samples instanceof IntBuffer ints) {
      bytes.asIntBuffer().put(ints);
    } else if (samples instanceof LongBuffer longs) {
      bytes.asLongBuffer().put(longs);
    } else if (samples instanceof FloatBuffer floats) {
      bytes.asFloatBuffer().put(floats);
    } else if (samples instanceof DoubleBuffer doubles) {
      bytes.asDoubleBuffer().put(doubles);
    } else {
      bytes.put((ByteBuffer) samples);
    }
    return bytes.array();
  }
}
