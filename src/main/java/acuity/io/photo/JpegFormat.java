package acuity.io.photo;

import acuity.image.AcuityException;
import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.Compression;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageInputStream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** JPEG, which is written at high quality and with colour at full resolution. */
public final class JpegFormat extends WritablePhotoFormat {
  private static final float QUALITY = 0.95f;
  private static final int LONGEST_SIDE = 65500;

  public JpegFormat() {
    super("JPEG", "\u00FF\u00D8\u00FF", ".jpg", ".jpeg");
  }

  @Override
  public void checkCanHold(ImageMetadata image, Compression compression) {
    if (image.type() != SampleType.UINT8) {
      throw wrongType("8-bit", image);
    }
    checkOnePicture(image);
    if (Math.max(image.width(), image.height()) > LONGEST_SIDE) {
      throw AcuityException.of(
          "JPEG holds at most %d pixels on a side. Write a .tif file.", LONGEST_SIDE);
    }
    if (compression != Compression.NONE) {
      throw wrongCompression();
    }
  }

  @Override
  boolean holdsPixelSize(Calibration pixel) {
    return PhotoResolution.canHold(/* png= */ false, pixel);
  }

  @Override
  List<String> metadataLosses(ImageMetadata image) {
    return new JpegSegments(image).losses();
  }

  @Override
  void findMetadata(ImageInputStream in, FoundMetadata found) throws IOException {
    JpegSegments.read(in, found);
  }

  @Override
  public long write(Path temporary, Raster image, Compression compression, Progress progress)
      throws IOException {
    return PhotoOutput.write(
        temporary,
        name(),
        image,
        (settings, metadata) -> {
          settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
          settings.setCompressionQuality(QUALITY);
          describe(metadata, image.metadata());
          PhotoResolution.write(metadata, /* png= */ false, image.calibration());
        },
        progress);
  }

  private static void describe(IIOMetadata metadata, ImageMetadata image) throws IOException {
    String dialect = metadata.getNativeMetadataFormatName();
    Element tree = (Element) metadata.getAsTree(dialect);
    Node markers = tree.getElementsByTagName("markerSequence").item(0);
    Node tables = markers.getFirstChild();
    new JpegSegments(image).nodes().forEach(segment -> markers.insertBefore(segment, tables));
    // By default JPEG halves the resolution of colour, which would undo a restoration.
    NodeList components = tree.getElementsByTagName("componentSpec");
    for (int i = 0; i < components.getLength(); i++) {
      ((Element) components.item(i)).setAttribute("HsamplingFactor", "1");
      ((Element) components.item(i)).setAttribute("VsamplingFactor", "1");
    }
    metadata.setFromTree(dialect, tree);
  }
}
