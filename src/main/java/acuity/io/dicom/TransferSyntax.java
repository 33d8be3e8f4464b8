package acuity.io.dicom;

import acuity.image.AcuityException;
import java.nio.file.Path;

/** The ways of storing a data set and its pixels that are read. */
enum TransferSyntax {
  /** Uncompressed, in either byte order, with implicit or explicit value representations. */
  PLAIN,
  DEFLATED,
  RLE,
  JPEG;

  private static final String ROOT = "1.2.840.10008.1.2";

  /** The syntax of a UID, which is empty if the file gives none. Any other is refused by name. */
  static TransferSyntax of(String uid, Path file) {
    return switch (uid) {
      case "", ROOT, ROOT + ".1", ROOT + ".2" -> PLAIN;
      case ROOT + ".1.99" -> DEFLATED;
      case ROOT + ".5" -> RLE;
      case ROOT + ".4.50", ROOT + ".4.51" -> JPEG;
      default -> throw refusal(file, nameOf(uid));
    };
  }

  /** The refusal of a sound file that GDCM can rewrite uncompressed. */
  static AcuityException refusal(Path file, String storage) {
    return AcuityException.of(
        "%s is DICOM in %s, which Acuity does not read. Convert it with GDCM: gdcmconv --raw"
            + " \"%s\" plain.dcm.",
        file, storage, file);
  }

  boolean isEncapsulated() {
    return this == RLE || this == JPEG;
  }

  private static String nameOf(String uid) {
    return switch (uid.startsWith(ROOT + ".4.") ? uid.substring(ROOT.length() + 3) : "") {
      case "57", "70" -> "lossless JPEG";
      case "80", "81" -> "JPEG-LS";
      case "90", "91", "92", "93" -> "JPEG 2000";
      case "201", "202", "203" -> "High-Throughput JPEG 2000";
      case "110", "111", "112" -> "JPEG XL";
      case "100", "101" -> "MPEG-2 video";
      case "102", "103", "104", "105", "106" -> "H.264 video";
      case "107", "108" -> "HEVC video";
      default -> "the transfer syntax " + uid.replaceAll("[^0-9.]", "?");
    };
  }
}
