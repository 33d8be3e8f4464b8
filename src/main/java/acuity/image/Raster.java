package acuity.image;

import acuity.image.plane.ImgPlane;
import acuity.image.plane.MaskedPlane;
import acuity.image.plane.Plane;
import acuity.image.render.PixelBuffer;
import acuity.image.render.SampleArrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/**
 * The image that commands take and give: planes with their axes, calibration and no-data value.
 *
 * <p>It is an immutable view. The pixels stay where they are, in an ImgLib2 image, an ImageJ window
 * or a file, and Acuity never changes them.
 */
public final class Raster {
  private final ImageMetadata metadata;
  private final IntFunction<Plane> planes;
  private final boolean computed;

  private Raster(ImageMetadata metadata, IntFunction<Plane> planes, boolean computed) {
    this.metadata = metadata;
    this.planes = planes;
    this.computed = computed;
  }

  /** An image of stored planes, in which NaN or the no-data value marks a gap. */
  @Internal
  public static Raster of(ImageMetadata metadata, IntFunction<Plane> planes) {
    return new Raster(metadata, planes, false);
  }

  /** An image in which only NaN marks a gap, for a result may land on the no-data value. */
  @Internal
  public static Raster computed(ImageMetadata metadata, IntFunction<Plane> planes) {
    return new Raster(metadata, planes, true);
  }

  /** Views an ImgLib2 image whose axes are x and y, and then any of channel, slice and frame. */
  public static Raster of(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image.numDimensions() < 2 || image.numDimensions() > 5) {
      throw AcuityException.of(
          "The image has %d dimensions. Give one with x and y, and at most channel, slice and frame"
              + " after them.",
          image.numDimensions());
    }
    Axes axes = new Axes(length(image, 2), length(image, 3), length(image, 4));
    SampleType type = SampleArrays.typeFor(image.getType());
    return new Raster(
        ImageMetadata.plain("image", length(image, 0), length(image, 1), axes, type),
        index -> Plane.of(slice(image, axes, index)),
        false);
  }

  /**
   * One plane, numbered as in {@link Axes#plane}, with its values as they are stored. Pixels that
   * lie in an ImgLib2 image are not copied; others are read or computed now.
   */
  public RandomAccessibleInterval<? extends RealType<?>> image(int plane) {
    Objects.checkIndex(plane, axes().planeCount());
    if (storedPlane(plane) instanceof ImgPlane stored) {
      return stored.image();
    }
    Plane source = plane(plane);
    return PixelBuffer.render(source, source.bounds(), type(), noData(), Progress.NONE).image();
  }

  public String name() {
    return metadata.name();
  }

  public int width() {
    return metadata.width();
  }

  public int height() {
    return metadata.height();
  }

  public Axes axes() {
    return metadata.axes();
  }

  public SampleType type() {
    return metadata.type();
  }

  public Calibration calibration() {
    return metadata.calibration();
  }

  /** The value that marks a missing pixel. NaN always does. */
  public OptionalDouble noData() {
    return metadata.noData();
  }

  public Raster withCalibration(Calibration calibration) {
    return with(metadata.withCalibration(calibration));
  }

  public Raster withNoData(double value) {
    return with(metadata.withNoData(OptionalDouble.of(value)));
  }

  @Internal
  public ImageMetadata metadata() {
    return metadata;
  }

  /** The same pixels, described otherwise. */
  @Internal
  public Raster with(ImageMetadata other) {
    return new Raster(other, planes, computed);
  }

  /** A plane with its values as they are stored. */
  @Internal
  public Plane storedPlane(int index) {
    return planes.apply(index);
  }

  /** A plane with NaN for no-data. */
  @Internal
  public Plane plane(int index) {
    Plane stored = storedPlane(index);
    OptionalDouble noData = noData();
    return noData.isPresent() && !computed
        ? new MaskedPlane(stored, noData.getAsDouble(), type())
        : stored;
  }

  private static int length(RandomAccessibleInterval<?> image, int axis) {
    long length = axis < image.numDimensions() ? image.dimension(axis) : 1;
    if (length < 1 || length > Integer.MAX_VALUE) {
      throw AcuityException.of(
          "The image is %d long on axis %d. Give one from 1 to %d long.",
          length, axis, Integer.MAX_VALUE);
    }
    return (int) length;
  }

  private static RandomAccessibleInterval<? extends RealType<?>> slice(
      RandomAccessibleInterval<? extends RealType<?>> image, Axes axes, int index) {
    int[] position = {axes.channelOf(index), axes.sliceOf(index), axes.frameOf(index)};
    RandomAccessibleInterval<? extends RealType<?>> slice = image;
    for (int axis = image.numDimensions() - 1; axis >= 2; axis--) {
      slice = Views.hyperSlice(slice, axis, image.min(axis) + position[axis - 2]);
    }
    return slice;
  }
}
