package acuity.io;

import acuity.image.Raster;
import acuity.io.imageplus.FromImagePlus;
import acuity.io.imageplus.GeoreferenceProperty;
import acuity.io.imageplus.ToImagePlus;
import ij.ImagePlus;

/**
 * Passes images between ImageJ and Acuity, with their calibration, LUTs, labels and no-data value.
 *
 * <pre>{@code
 * Raster image = ImagePluses.wrap(IJ.getImage());
 * ImagePluses.toImagePlus(result).show();
 * }</pre>
 */
public final class ImagePluses {
  private ImagePluses() {}

  /**
   * Views an image without copying its pixels. A virtual stack's planes are fetched when they are
   * read. RGB becomes three channels, and an image with a palette is refused.
   */
  public static Raster wrap(ImagePlus image) {
    return GeoreferenceProperty.check(FromImagePlus.wrap(image));
  }

  /**
   * Makes an image for ImageJ. It shares the pixels of an unsigned 8-bit, unsigned 16-bit or float
   * raster that is in memory. Types that ImageJ lacks become float.
   */
  public static ImagePlus toImagePlus(Raster raster) {
    return ToImagePlus.convert(raster);
  }
}
