package acuity.command.option;

import acuity.image.AcuityException;
import acuity.image.ImageMetadata;
import java.util.List;
import java.util.stream.IntStream;

/** Deals out what is given for each band to the planes of an image. */
public final class PerPlane {
  private PerPlane() {}

  /** One item serves all planes. Several stand for the channels, or for the planes of a stack. */
  public static <T> List<T> of(List<T> items, ImageMetadata image, String what) {
    int count = items.size();
    int planes = image.axes().planeCount();
    if (count != 1 && count != image.axes().channels() && count != planes) {
      throw AcuityException.of(
          "%d %s were given, but %s has %d. Give one for all, or one for each.",
          count,
          what,
          image.name(),
          image.axes().channels() > 1 ? image.axes().channels() : planes);
    }
    return IntStream.range(0, planes).mapToObj(plane -> items.get(plane % count)).toList();
  }
}
