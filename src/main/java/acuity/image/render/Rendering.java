package acuity.image.render;

import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.plane.Plane;
import java.util.List;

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
    for (int i = 0; i < count; i++) {
      Progress part = progress.step(i, count);
      planes.get(i).fill(source.samples(i), source.noData(), part);
    }
    return new Rendering(
        Raster.of(source.metadata(), i -> Plane.of(planes.get(i).image())), planes);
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
