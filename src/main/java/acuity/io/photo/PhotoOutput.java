package acuity.io.photo;

import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.render.Rendering;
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
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

/** Computes an image in memory, and writes it with one of ImageIO's writers. */
final class PhotoOutput {
  /** Changes a writer's default settings and metadata to those that a format needs. */
  @FunctionalInterface
  interface Setup {
    void apply(ImageWriteParam settings, IIOMetadata metadata) throws IOException;
  }

  private PhotoOutput() {}

  /** Returns the number of clipped pixels. {@code format} is ImageIO's name for the format. */
  static long write(Path file, String format, Raster raster, Setup setup, Progress progress)
      throws IOException {
    Rendering rendering = Rendering.toMemory(raster, progress);
    BufferedImage image = view(rendering);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    try (ImageOutputStream out = new FileImageOutputStream(file.toFile())) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      IIOMetadata metadata =
          writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
      setup.apply(settings, metadata);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, metadata), settings);
    } finally {
      writer.dispose();
    }
    progress.checkCancelled();
    return rendering.saturated();
  }

  private static BufferedImage view(Rendering rendering) {
    Raster raster = rendering.raster();
    List<Object> samples = PhotoAlpha.bands(rendering);
    int bands = samples.size();
    boolean alpha = raster.mask().isPresent();
    int area = raster.width() * raster.height();
    Stream<Object> arrays = samples.stream();
    DataBuffer buffer =
        raster.type() == SampleType.UINT8
            ? new DataBufferByte(arrays.toArray(byte[][]::new), area)
            : new DataBufferUShort(arrays.toArray(short[][]::new), area);
    ColorSpace space = ColorSpace.getInstance(bands >= 3 ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY);
    ColorModel model =
        new ComponentColorModel(
            space,
            alpha,
            false,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            buffer.getDataType());
    BandedSampleModel layout =
        new BandedSampleModel(buffer.getDataType(), raster.width(), raster.height(), bands);
    WritableRaster pixels = java.awt.image.Raster.createWritableRaster(layout, buffer, null);
    return new BufferedImage(model, pixels, false, null);
  }
}
