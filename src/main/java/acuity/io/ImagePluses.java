package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Raster;
import acuity.io.imageplus.FromImagePlus;
import acuity.io.imageplus.GeoreferenceProperty;
import acuity.io.imageplus.MaskProperty;
import acuity.io.imageplus.ToImagePlus;
import ij.ImagePlus;

/**
 * Converts between ImageJ's images and Acuity's rasters, with their calibration, LUTs, slice labels
 * and no-data value.
 *
 * <pre>{@code
 * Raster image = ImagePluses.wrap(IJ.getImage());
 * ImagePlus again = ImagePluses.toImagePlus(image);
 * again.show();
 * }</pre>
 *
 * <p>Pixels are shared where possible. A wrapped image may be read from several threads, but must
 * not be edited in ImageJ meanwhile.
 */
public final class ImagePluses {
  private ImagePluses() {}

  /**
   * Views an ImageJ image as a raster, without copying its pixels. A virtual stack's planes are
   * fetched when they are read.
   *
   * @param image an image or stack of any type; RGB becomes three channels
   * @return a view of all channels, slices and frames; any selection is ignored
   * @throws AcuityException if the image has been closed, or its values are indices into a palette
   */
  public static Raster wrap(ImagePlus image) {
    Raster raster = MaskProperty.check(GeoreferenceProperty.check(FromImagePlus.wrap(image)));
    ImageOrigins.pass(image, raster);
    return raster;
  }

  /**
   * Makes an ImageJ image of a raster. It shares the pixels of an unsigned 8-bit, unsigned 16-bit
   * or float raster that is in memory.
   *
   * @param raster any raster; a sample type that ImageJ lacks becomes 32-bit float
   * @return an image that is not yet shown
   */
  public static ImagePlus toImagePlus(Raster raster) {
    ImagePlus image = ToImagePlus.convert(raster);
    ImageOrigins.pass(raster, image);
    return image;
  }
}
