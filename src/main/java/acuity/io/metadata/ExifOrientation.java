package acuity.io.metadata;

import acuity.image.Attachment;
import acuity.io.FileHeader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import net.algart.matrices.tiff.tags.Tags;

/**
 * The orientation code of TIFF and EXIF, which tells a viewer how to rotate or flip the stored
 * pixels. Acuity copies it to the result, and does not apply it.
 */
public record ExifOrientation(int code) implements Attachment {
  /** The marker of the JPEG segment that holds EXIF. */
  public static final int EXIF_MARKER = 0xE1;

  private static final String EXIF = "Exif\0\0";
  private static final int BYTES_TO_SEARCH = 1 << 16;
  private static final int ENTRY_BYTES = 12;
  private static final short SHORT_TYPE = 3;

  /** None for an upright image, or for a code that means nothing. */
  public static Optional<ExifOrientation> of(int code) {
    return code >= 2 && code <= 8 ? Optional.of(new ExifOrientation(code)) : Optional.empty();
  }

  /**
   * Reads the orientation from a JPEG's EXIF segment. ImageIO is not used, since it refuses the
   * metadata of many cameras.
   */
  public static Optional<ExifOrientation> ofJpeg(Path file) {
    byte[] start = FileHeader.firstBytes(file, BYTES_TO_SEARCH);
    int found = new String(start, StandardCharsets.ISO_8859_1).indexOf(EXIF);
    if (found < 4 || start[found - 3] != (byte) EXIF_MARKER) {
      return Optional.empty();
    }
    ByteBuffer tiff = ByteBuffer.wrap(start).position(found + EXIF.length()).slice();
    try {
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int page = tiff.getInt(4);
      for (int i = 0; i < tiff.getShort(page); i++) {
        int entry = page + 2 + i * ENTRY_BYTES;
        if (tiff.getShort(entry) == Tags.ORIENTATION) {
          return of(tiff.getShort(entry + 8));
        }
      }
      return Optional.empty();
    } catch (IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  /** An EXIF segment with nothing else in it: a TIFF header, and a page of one tag. */
  public byte[] exif() {
    ByteBuffer segment =
        ByteBuffer.allocate(32).put((EXIF + "MM\0*").getBytes(StandardCharsets.ISO_8859_1));
    segment.putInt(8).putShort((short) 1);
    segment
        .putShort((short) Tags.ORIENTATION)
        .putShort(SHORT_TYPE)
        .putInt(1)
        .putShort((short) code);
    return segment.array();
  }
}
