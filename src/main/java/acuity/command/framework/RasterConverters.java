package acuity.command.framework;

import acuity.image.AcuityException;
import acuity.image.Raster;
import acuity.io.ImagePluses;
import ij.ImagePlus;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script pass an {@code ImagePlus} or an ImgLib2 image to a command, and get one back. */
public final class RasterConverters {
  private RasterConverters() {}

  /** Views an ImageJ image. */
  @Plugin(type = Converter.class)
  public static final class FromImagePlus extends AbstractConverter<ImagePlus, Raster> {
    @Override
    public <T> T convert(Object source, Class<T> target) {
      return target.cast(ImagePluses.wrap((ImagePlus) source));
    }

    @Override
    public Class<ImagePlus> getInputType() {
      return ImagePlus.class;
    }

    @Override
    public Class<Raster> getOutputType() {
      return Raster.class;
    }
  }

  /** Makes a result fit to be shown. */
  @Plugin(type = Converter.class)
  public static final class ToImagePlus extends AbstractConverter<Raster, ImagePlus> {
    @Override
    public <T> T convert(Object source, Class<T> target) {
      return target.cast(ImagePluses.toImagePlus((Raster) source));
    }

    @Override
    public Class<Raster> getInputType() {
      return Raster.class;
    }

    @Override
    public Class<ImagePlus> getOutputType() {
      return ImagePlus.class;
    }
  }

  /** Views an ImgLib2 image. SciJava knows types by their classes alone, hence the casts. */
  @Plugin(type = Converter.class)
  @SuppressWarnings("unchecked")
  public static final class FromImg extends AbstractConverter<RandomAccessibleInterval<?>, Raster> {
    @Override
    public <T> T convert(Object source, Class<T> target) {
      if (!(((RandomAccessibleInterval<?>) source).getType() instanceof RealType)) {
        throw new AcuityException("The image's pixels are not real numbers. Convert it first.");
      }
      return target.cast(Raster.of((RandomAccessibleInterval<? extends RealType<?>>) source));
    }

    @Override
    public Class<RandomAccessibleInterval<?>> getInputType() {
      return (Class<RandomAccessibleInterval<?>>) (Class<?>) RandomAccessibleInterval.class;
    }

    @Override
    public Class<Raster> getOutputType() {
      return Raster.class;
    }
  }
}
