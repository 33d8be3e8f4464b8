package acuity.image;

import acuity.image.geo.Georeference;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * All that is known of an image but its pixels.
 *
 * @param rgb whether the three channels are the red, green and blue of a photograph
 * @param noData the stored value that marks a missing pixel; NaN always does
 */
@Internal
public record ImageMetadata(
    String name,
    int width,
    int height,
    Axes axes,
    SampleType type,
    boolean rgb,
    Calibration calibration,
    OptionalDouble noData,
    List<Attachment> attachments) {

  /** The metadata of an image that has no calibration, no-data value or georeferencing. */
  public static ImageMetadata plain(
      String name, int width, int height, Axes axes, SampleType type) {
    return new ImageMetadata(
        name,
        width,
        height,
        axes,
        type,
        false,
        Calibration.NONE,
        OptionalDouble.empty(),
        List.of());
  }

  public Box bounds() {
    return new Box(0, 0, width, height);
  }

  public ImageMetadata withName(String other) {
    return new ImageMetadata(
        other, width, height, axes, type, rgb, calibration, noData, attachments);
  }

  public ImageMetadata withType(SampleType other) {
    return new ImageMetadata(
        name, width, height, axes, other, rgb, calibration, noData, attachments);
  }

  public ImageMetadata withAxes(Axes other) {
    return new ImageMetadata(
        name,
        width,
        height,
        other,
        type,
        rgb && other.channels() == 3,
        calibration,
        noData,
        attachments);
  }

  public ImageMetadata withRgb(boolean other) {
    return new ImageMetadata(
        name, width, height, axes, type, other, calibration, noData, attachments);
  }

  /** With another pixel size, which no longer has the {@link CalibrationSource} of this one. */
  public ImageMetadata withCalibration(Calibration other) {
    return new ImageMetadata(name, width, height, axes, type, rgb, other, noData, attachments)
        .without(CalibrationSource.class);
  }

  public ImageMetadata withNoData(OptionalDouble other) {
    return new ImageMetadata(name, width, height, axes, type, rgb, calibration, other, attachments);
  }

  /** Adds an attachment, in place of any other of its class. */
  public ImageMetadata with(Attachment attachment) {
    Stream<Attachment> others =
        attachments.stream().filter(a -> a.getClass() != attachment.getClass());
    return withAttachments(Stream.concat(others, Stream.of(attachment)).toList());
  }

  /** With this georeferencing, and the pixel size that it gives. */
  public ImageMetadata placedAt(Georeference place) {
    Calibration onMap = place.pixelSize();
    return with(place).withCalibration(onMap.isKnown() ? onMap : calibration);
  }

  public ImageMetadata without(Class<? extends Attachment> kind) {
    return withAttachments(attachments.stream().filter(a -> !kind.isInstance(a)).toList());
  }

  public ImageMetadata withAttachments(List<Attachment> others) {
    return new ImageMetadata(name, width, height, axes, type, rgb, calibration, noData, others);
  }

  public <A extends Attachment> Optional<A> attachment(Class<A> kind) {
    return attachments.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** What the stored values stand for. */
  public ValueMapping valueMapping() {
    return attachment(ValueMapping.class).orElse(ValueMapping.IDENTITY);
  }

  /**
   * The metadata of this image when its true values themselves are stored, in a floating-point
   * type. NaN then marks the gaps, since a true value might equal the stored no-data value.
   */
  public ImageMetadata inTrueValues(SampleType floating) {
    ValueMapping mapping = valueMapping();
    return mapping.isIdentity()
        ? withType(floating)
        : withAttachments(attachments.stream().map(a -> a.inTrueValues(mapping)).toList())
            .withType(floating)
            .withNoData(OptionalDouble.empty());
  }

  /** The metadata of an image that is resampled from this one onto another grid. */
  public ImageMetadata onGrid(int newWidth, int newHeight, GridMap map) {
    List<Attachment> moved = attachments.stream().map(a -> a.onGrid(map)).toList();
    return new ImageMetadata(
        name, newWidth, newHeight, axes, type, rgb, map.apply(calibration), noData, moved);
  }
}
