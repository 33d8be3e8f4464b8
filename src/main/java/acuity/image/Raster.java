package acuity.image;

import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * The image that commands take and give: planes with their axes, calibration and no-data value.
 *
 * <p>It is an immutable view. The pixels stay where they are, in an ImgLib2 image, an ImageJ window
 * or a file, and Acuity never changes them.
 */
public final class Raster {
  private final Metadata metadata;
  private final IntFunction<Plane> planes;

  private Raster(Metadata metadata, IntFunction<Plane> planes) {
    this.metadata = metadata;
    this.planes = planes;
  }

  /** An image of stored or computed planes, in which NaN or the no-data value marks a gap. */
  @Internal
  public static Raster of(Metadata metadata, IntFunction<Plane> planes) {
    return new Raster(metadata, planes);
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
  public Metadata metadata() {
    return metadata;
  }

  /** The same pixels, described otherwise. */
  @Internal
  public Raster with(Metadata other) {
    return new Raster(other, planes);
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
    return noData.isPresent() ? new MaskedPlane(stored, (float) noData.getAsDouble()) : stored;
  }
}
