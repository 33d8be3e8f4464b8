package acuity.io.dicom;

import acuity.image.AcuityException;
import acuity.image.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * How the samples of a frame are stored (DICOM PS3.3, C.7.6.3).
 *
 * @param samples the samples in a pixel: 1 for grey, or 3
 * @param planar whether each colour fills a plane of its own once the frame is decompressed
 */
record FrameLayout(
    int width,
    int height,
    int samples,
    SampleType type,
    int bitsStored,
    int highBit,
    String photometric,
    boolean planar) {

  private static final List<String> GREY = List.of("", "MONOCHROME1", "MONOCHROME2");
  private static final List<String> COLOUR = List.of("RGB", "YBR_FULL", "YBR_FULL_422");

  /** The layout of a file's frames. One that would be misread is refused by name. */
  static FrameLayout of(DicomFile file) throws IOException {
    DicomAttributes attributes = file.attributes();
    SampleType type = typeOf(file);
    int bitsStored = attributes.integer(DicomTag.BITS_STORED, type.bits());
    FrameLayout layout =
        new FrameLayout(
            attributes.integer(DicomTag.COLUMNS, 0),
            attributes.integer(DicomTag.ROWS, 0),
            attributes.integer(DicomTag.SAMPLES_PER_PIXEL, 1),
            type,
            bitsStored,
            attributes.integer(DicomTag.HIGH_BIT, bitsStored - 1),
            attributes.text(DicomTag.PHOTOMETRIC_INTERPRETATION),
            file.syntax().isEncapsulated()
                ? file.syntax() == TransferSyntax.RLE
                : attributes.integer(DicomTag.PLANAR_CONFIGURATION, 0) == 1);
    layout.check(file);
    return layout;
  }

  int sampleBytes() {
    return type.bits() / Byte.SIZE;
  }

  /** The size of a frame with every sample of every pixel. */
  long bytes() {
    return (long) width * height * samples * sampleBytes();
  }

  /** The size of a frame in an uncompressed file. */
  long plainBytes() {
    return sharesChroma() ? bytes() / 3 * 2 : bytes();
  }

  /** Whether two pixels of an uncompressed frame are stored as Y, Y, Cb, Cr. */
  boolean sharesChroma() {
    return photometric.equals("YBR_FULL_422");
  }

  boolean isYCbCr() {
    return photometric.startsWith("YBR");
  }

  /** Whether the lowest value is shown as white. */
  boolean isInverted() {
    return photometric.equals("MONOCHROME1");
  }

  /** The place of a sample among those of a frame. */
  int index(int pixel, int channel) {
    return planar ? channel * width * height + pixel : pixel * samples + channel;
  }

  /** A stored value, without the bits around it, in which old devices keep overlays. */
  double sample(ByteBuffer frame, int index) {
    if (!type.isInteger()) {
      return type == SampleType.FLOAT32
          ? frame.getFloat(index * Float.BYTES)
          : frame.getDouble(index * Double.BYTES);
    }
    long cell =
        switch (type.bits()) {
          case Byte.SIZE -> frame.get(index);
          case Short.SIZE -> frame.getShort(index * Short.BYTES);
          default -> frame.getInt(index * Integer.BYTES);
        };
    long atTop = cell << (Long.SIZE - 1 - highBit);
    int spare = Long.SIZE - bitsStored;
    return (double) (type.min() < 0 ? atTop >> spare : atTop >>> spare);
  }

  private static SampleType typeOf(DicomFile file) throws IOException {
    if (file.pixels().representation().matches("O[FD]")) {
      return file.pixels().representation().equals("OF") ? SampleType.FLOAT32 : SampleType.FLOAT64;
    }
    boolean signed = file.attributes().integer(DicomTag.PIXEL_REPRESENTATION, 0) == 1;
    return switch (file.attributes().integer(DicomTag.BITS_ALLOCATED, 0)) {
      case 8 -> signed ? SampleType.INT8 : SampleType.UINT8;
      case 16 -> signed ? SampleType.INT16 : SampleType.UINT16;
      case 32 -> signed ? SampleType.INT32 : SampleType.UINT32;
      case 1 ->
          throw AcuityException.of(
              "%s is a DICOM image of 1 bit, such as a segmentation, which has no blur to measure"
                  + " or undo. Give the image that it was made from.",
              file.path());
      case 12 -> throw TransferSyntax.refusal(file.path(), "packed samples of 12 bits");
      case 64 -> throw unreadPixels(file, "64-bit integers");
      default -> throw new IOException("it gives no valid number of bits for a sample");
    };
  }

  private void check(DicomFile file) throws IOException {
    if (width == 0 || height == 0) {
      throw new IOException("it gives no width or height");
    }
    if (type.isInteger()
        && (bitsStored < 1 || highBit < bitsStored - 1 || highBit >= type.bits())) {
      throw new IOException("its stored bits do not fit in a sample");
    }
    if (!(samples == 1 ? GREY : samples == 3 ? COLOUR : List.<String>of()).contains(photometric)) {
      throw unreadPixels(file, "the colour model " + photometric);
    }
    if (isYCbCr() && type != SampleType.UINT8) {
      throw unreadPixels(file, "YCbCr of over 8 bits");
    }
    if (sharesChroma() && !file.syntax().isEncapsulated() && (planar || width % 2 == 1)) {
      throw new IOException("its pixels cannot share their chroma in pairs");
    }
    if (file.syntax() == TransferSyntax.JPEG && type.bits() > Byte.SIZE) {
      throw TransferSyntax.refusal(file.path(), "JPEG with 16 bits allocated to a sample");
    }
    if (type.bits() == Byte.SIZE
        && file.pixels().order() == ByteOrder.BIG_ENDIAN
        && file.pixels().representation().equals("OW")) {
      throw TransferSyntax.refusal(file.path(), "big-endian words that hold two samples each");
    }
  }

  private static AcuityException unreadPixels(DicomFile file, String kind) {
    return AcuityException.of(
        "%s is DICOM with %s, which Acuity does not read. Convert it with Bio-Formats: bfconvert"
            + " -expand \"%s\" image.tif.",
        file.path(), kind, file.path());
  }
}
