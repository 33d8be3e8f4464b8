package acuity.io.photo;

import acuity.image.Mask;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.image.render.MaskedPicture;
import acuity.image.render.PixelBuffer;
import acuity.image.render.Rendering;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import org.w3c.dom.Element;

/** A picture's transparency as its raster's mask: an alpha channel, or that of a palette. */
final class PhotoAlpha {
  private PhotoAlpha() {}

  /** Whether ImageIO made a picture's alpha from the one colour in a PNG's tRNS chunk. */
  static boolean isOneColour(ImageReader reader, BufferedImage picture) throws IOException {
    return picture.getColorModel().hasAlpha()
        && !(picture.getColorModel() instanceof IndexColorModel)
        && reader.getFormatName().equalsIgnoreCase("png")
        && !reader.getRawImageType(0).getColorModel().hasAlpha();
  }

  /**
   * Marks the transparent grey of a PNG that has under 8 bits. ImageIO widens the pixels but not
   * that grey, and so marks the wrong ones.
   */
  static void markNarrowGrey(ImageReader reader, BufferedImage picture) throws IOException {
    int bits = reader.getRawImageType(0).getSampleModel().getSampleSize(0);
    if (bits >= Byte.SIZE) {
      return;
    }
    IIOMetadata metadata = reader.getImageMetadata(0);
    Element tree = (Element) metadata.getAsTree(metadata.getNativeMetadataFormatName());
    Element chunk = (Element) tree.getElementsByTagName("tRNS_Grayscale").item(0);
    int grey = Integer.parseInt(chunk.getAttribute("gray")) * 0xFF / ((1 << bits) - 1);
    WritableRaster pixels = picture.getRaster();
    for (int y = 0; y < pixels.getHeight(); y++) {
      for (int x = 0; x < pixels.getWidth(); x++) {
        pixels.setSample(x, y, 1, pixels.getSample(x, y, 0) == grey ? 0 : 0xFF);
      }
    }
  }

  /** The arrays of a rendering's planes, and then that of its mask as alpha, if it has one. */
  static List<Object> bands(Rendering rendering) {
    List<PixelBuffer> bands = new ArrayList<>(rendering.planes());
    Raster image = rendering.raster();
    if (image.mask().isPresent()) {
      Plane levels = new MaskedPicture(image, 0, bands.size()).levels();
      double opaque = image.type().max();
      Plane alpha =
          image.mask().get().isAlpha() ? levels : Planes.map(levels, v -> v > 0 ? opaque : 0);
      bands.add(
          PixelBuffer.render(
              alpha, alpha.bounds(), image.type(), OptionalDouble.empty(), Progress.NONE));
    }
    return bands.stream().map(PixelBuffer::array).toList();
  }

  static Raster attach(Raster colours, BufferedImage picture) {
    ColorModel model = picture.getColorModel();
    if (!model.hasAlpha()) {
      return colours;
    }
    int last = picture.getSampleModel().getNumBands() - 1;
    Plane samples =
        Planes.of(
            picture.getWidth(),
            picture.getHeight(),
            box ->
                (y, row) -> picture.getRaster().getSamples(box.x(), y, box.width(), 1, last, row));
    Plane levels =
        model instanceof IndexColorModel palette
            ? Planes.map(samples, index -> palette.getAlpha((int) index))
            : samples;
    return Mask.attach(colours, Mask.Form.ALPHA, 0, colours.axes().planeCount(), i -> levels);
  }
}
