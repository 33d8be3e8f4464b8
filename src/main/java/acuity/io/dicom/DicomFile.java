package acuity.io.dicom;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/**
 * What is read of a file before any of its pixels.
 *
 * @param dataSetStart the position after the file meta information, where any deflating begins
 * @param attributes those of the data set, with the shared functional groups
 * @param frameGroups the functional groups of each frame, or none
 */
record DicomFile(
    Path path,
    TransferSyntax syntax,
    long dataSetStart,
    DicomAttributes attributes,
    List<DicomAttributes> frameGroups,
    PixelData pixels) {

  /** A run of bytes in a {@link DicomStream}. */
  record Span(long start, long length) {}

  /**
   * Where the pixels lie.
   *
   * @param representation OB for bytes, OW for words, OF for floats or OD for doubles
   * @param frames for each compressed frame its fragments, or else one span with all frames
   */
  record PixelData(String representation, ByteOrder order, List<List<Span>> frames) {
    static final PixelData NONE = new PixelData("", ByteOrder.LITTLE_ENDIAN, List.of());
  }

  /** Whether it describes an image, even if its pixels are missing. */
  boolean isImage() {
    return hasPixels() || attributes.has(DicomTag.ROWS);
  }

  boolean hasPixels() {
    return !pixels.frames().isEmpty();
  }
}
