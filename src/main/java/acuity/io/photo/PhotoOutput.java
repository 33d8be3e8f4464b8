package acuity.io.photo;

import acuity.image.AcuityException;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.UsageException;
import acuity.image.geo.Crs;
import acuity.image.geo.Georeference;
import acuity.image.render.Rendering;
import acuity.io.Compression;
import acuity.io.metadata.ExifOrientation;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Writes PNG and JPEG, from memory. */
public final class PhotoOutput {
  public static final String PNG = "png";
  public static final String JPEG = "jpeg";

  private static final float JPEG_QUALITY = 0.95f;
  private static final int LONGEST_JPEG_SIDE = 65500;

  private PhotoOutput() {}

  public static void check(String format, ImageMetadata image, Compression compression) {
    boolean png = format.equals(PNG);
    String name = format.toUpperCase(Locale.ROOT);
    if (image.type() != SampleType.UINT8 && !(png && image.type() == SampleType.UINT16)) {
      throw AcuityException.of(
          "%s holds unsigned %s values, and this image is %s. Write a .tif file.",
          name, png ? "8- or 16-bit" : "8-bit", image.type().name().toLowerCase(Locale.ROOT));
    }
    if (image.axes().planeCount() != (image.rgb() ? 3 : 1)) {
      throw AcuityException.of(
          "%s holds one grey or RGB picture, and this image has %d planes. Write a .tif file.",
          name, image.axes().planeCount());
    }
    if (!png && Math.max(image.width(), image.height()) > LONGEST_JPEG_SIDE) {
      throw AcuityException.of(
          "JPEG holds at most %d pixels on a side. Write a .tif file.", LONGEST_JPEG_SIDE);
    }
    if (compression != Compression.NONE && !(png && compression == Compression.DEFLATE)) {
      throw UsageException.of(
          "%s has its own compression. Leave out compress, or write a .tif file.", name);
    }
  }

  /** What neither the file nor a world file beside it can hold. */
  public static List<String> losses(String format, ImageMetadata image) {
    Optional<Georeference> place = image.attachment(Georeference.class);
    List<String> lost = new ArrayList<>();
    if (place.isPresent() && !place.get().crs().equals(Crs.UNKNOWN)) {
      lost.add("the coordinate system");
    }
    if (place.isEmpty()
        && image.calibration().isKnown()
        && !PhotoResolution.canHold(format.equals(PNG), image.calibration())) {
      lost.add("this pixel size");
    }
    if (format.equals(PNG) && image.attachment(ExifOrientation.class).isPresent()) {
      lost.add("the tag that turns it upright");
    }
    if (image.noData().isPresent()) {
      lost.add("the no-data value");
    }
    return lost;
  }

  public static long write(Path file, String format, Raster raster, Progress progress)
      throws IOException {
    Rendering rendering = Rendering.toMemory(raster, progress);
    BufferedImage image = view(rendering);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    try (ImageOutputStream out = new FileImageOutputStream(file.toFile())) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      if (format.equals(JPEG)) {
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(JPEG_QUALITY);
      }
      IIOMetadata metadata =
          writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
      if (format.equals(JPEG)) {
        describeJpeg(metadata, raster.metadata());
      }
      PhotoResolution.write(metadata, format.equals(PNG), raster.calibration());
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, metadata), settings);
    } finally {
      writer.dispose();
    }
    progress.checkCancelled();
    return rendering.saturated();
  }

  private static void describeJpeg(IIOMetadata metadata, ImageMetadata image) throws IOException {
    String dialect = metadata.getNativeMetadataFormatName();
    Element tree = (Element) metadata.getAsTree(dialect);
    image
        .attachment(ExifOrientation.class)
        .ifPresent(
            turn -> {
              IIOMetadataNode exif = new IIOMetadataNode("unknown");
              exif.setAttribute("MarkerTag", String.valueOf(ExifOrientation.EXIF_MARKER));
              exif.setUserObject(turn.exif());
              Node markers = tree.getElementsByTagName("markerSequence").item(0);
              markers.insertBefore(exif, markers.getFirstChild());
            });
    // By default JPEG halves the resolution of colour, which would undo a restoration.
    NodeList components = tree.getElementsByTagName("componentSpec");
    for (int i = 0; i < components.getLength(); i++) {
      ((Element) components.item(i)).setAttribute("HsamplingFactor", "1");
      ((Element) components.item(i)).setAttribute("VsamplingFactor", "1");
    }
    metadata.setFromTree(dialect, tree);
  }

  private static BufferedImage view(Rendering rendering) {
    Raster raster = rendering.raster();
    int bands = rendering.planes().size();
    int area = raster.width() * raster.height();
    Stream<Object> arrays = rendering.planes().stream().map(samples -> samples.array());
    DataBuffer buffer =
        raster.type() == SampleType.UINT8
            ? new DataBufferByte(arrays.toArray(byte[][]::new), area)
            : new DataBufferUShort(arrays.toArray(short[][]::new), area);
    ColorSpace space = ColorSpace.getInstance(bands == 3 ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY);
    ColorModel model =
        new ComponentColorModel(space, false, false, Transparency.OPAQUE, buffer.getDataType());
    BandedSampleModel layout =
        new BandedSampleModel(buffer.getDataType(), raster.width(), raster.height(), bands);
    WritableRaster pixels = java.awt.image.Raster.createWritableRaster(layout, buffer, null);
    return new BufferedImage(model, pixels, false, null);
  }
}
