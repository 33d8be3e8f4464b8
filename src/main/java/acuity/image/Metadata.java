package acuity.image;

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
public record Metadata(
    String name,
    int width,
    int height,
    Axes axes,
    SampleType type,
    boolean rgb,
    Calibration calibration,
    OptionalDouble noData,
    List<Attachment> attachments) {

  /** That of an image of which nothing else is known. */
  public static Metadata plain(String name, int width, int height, Axes axes, SampleType type) {
    return new Metadata(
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

  public Metadata withName(String other) {
    return new Metadata(other, width, height, axes, type, rgb, calibration, noData, attachments);
  }

  public Metadata withType(SampleType other) {
    return new Metadata(name, width, height, axes, other, rgb, calibration, noData, attachments);
  }

  public Metadata withAxes(Axes other) {
    return new Metadata(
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

  public Metadata withRgb(boolean other) {
    return new Metadata(name, width, height, axes, type, other, calibration, noData, attachments);
  }

  public Metadata withCalibration(Calibration other) {
    return new Metadata(name, width, height, axes, type, rgb, other, noData, attachments);
  }

  public Metadata withNoData(OptionalDouble other) {
    return new Metadata(name, width, height, axes, type, rgb, calibration, other, attachments);
  }

  /** Adds an attachment, in place of any other of its class. */
  public Metadata with(Attachment attachment) {
    Stream<Attachment> others =
        attachments.stream().filter(a -> a.getClass() != attachment.getClass());
    return withAttachments(Stream.concat(others, Stream.of(attachment)).toList());
  }

  /** With this georeferencing, and the pixel size that it gives. */
  public Metadata placedAt(Georeference place) {
    Calibration onMap = place.pixelSize();
    return with(place).withCalibration(onMap.isKnown() ? onMap : calibration);
  }

  public Metadata without(Class<? extends Attachment> kind) {
    return withAttachments(attachments.stream().filter(a -> !kind.isInstance(a)).toList());
  }

  public Metadata withAttachments(List<Attachment> others) {
    return new Metadata(name, width, height, axes, type, rgb, calibration, noData, others);
  }

  public <A extends Attachment> Optional<A> attachment(Class<A> kind) {
    return attachments.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** That of an image derived from this one on another grid. */
  public Metadata onGrid(int newWidth, int newHeight, GridMap map) {
    List<Attachment> moved = attachments.stream().map(a -> a.onGrid(map)).toList();
    return new Metadata(
        name, newWidth, newHeight, axes, type, rgb, map.apply(calibration), noData, moved);
  }
}
