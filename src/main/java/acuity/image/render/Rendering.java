package acuity.image.render;

import acuity.image.ImageMetadata;
import acuity.image.Mask;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import java.util.List;
import java.util.OptionalDouble;

/**
 * An image that has been computed into memory.
 *
 * @param raster the image, over one ImgLib2 array image for each plane
 * @param planes the arrays of those images
 */
public record Rendering(Raster raster, List<PixelBuffer> planes) {
  /** Computes every plane in the image's own type, having first made sure that all of them fit. */
  public static Rendering toMemory(Raster source, Progress progress) {
    int count = source.axes().planeCount();

    List<PixelBuffer> planes =
        List.copyOf(HeapGuard.allocate(source.type(), source.metadata().bounds(), count));
    Raster stored =
        Raster.of(source.metadata().without(Mask.class), i -> Plane.of(planes.get(i).image()));
    if (source.mask().isPresent()) {
      return new Rendering(fillWithMask(source, stored, planes, progress), planes);
    }
    for (int i = 0; i < count; i++) {
      Progress part = progress.step(i, count);
      planes.get(i).fill(source.samples(i), source.noData(), part);
    }
    return new Rendering(stored, planes);
  }

  /** Fills the planes of {@code stored}, and gives it a mask that lies in memory too. */
  private static Raster fillWithMask(
      Raster source, Raster stored, List<PixelBuffer> planes, Progress progress) {
    Mask mask = source.mask().orElseThrow();
    int each = Math.min(mask.planesEach(), planes.size());
    SampleType type = mask.isAlpha() ? source.type() : SampleType.UINT8;
    List<PixelBuffer> levels =
        HeapGuard.allocate(type, source.metadata().bounds(), planes.size() / each);
    for (int group = 0; group < levels.size(); group++) {
      MaskedPicture picture = new MaskedPicture(source, group * each, each);
      List<Plane> filled = picture.planes();
      Progress part = progress.step(group, levels.size());
      for (int i = 0; i < each; i++) {
        planes.get(group * each + i).fill(filled.get(i), source.noData(), part.step(i, each));
      }
      levels.get(group).fill(picture.levels(), OptionalDouble.empty(), part.part(1, 1));
    }
    List<Plane> stack = levels.stream().map(buffer -> Plane.of(buffer.image())).toList();
    return Mask.attach(stored, mask.formIn(source.type()), mask.channelsAfter(), each, stack::get);
  }

  /** Refuses an image that would not fit in memory. */
  public static void checkRoom(ImageMetadata image) {

    HeapGuard.checkRoom(image.type(), image.bounds(), image.axes().planeCount());
  }

  /** How many pixels of all the planes lay beyond the type's range. */
  public long saturated() {
    return planes.stream().mapToLong(PixelBuffer::saturated).sum();
  }
}
