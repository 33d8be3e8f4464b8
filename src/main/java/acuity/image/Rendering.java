package acuity.image;

import java.util.List;

/**
 * An image that has been computed into memory.
 *
 * @param raster the image, over one ImgLib2 array image for each plane
 * @param planes the arrays of those images
 */
@Internal
public record Rendering(Raster raster, List<Samples> planes) {
  /** Computes every plane in the image's own type, having first made sure that all of them fit. */
  public static Rendering toMemory(Raster source, Progress progress) {
    int count = source.axes().planeCount();

    List<Samples> planes =
        List.copyOf(Heap.allocate(source.type(), source.metadata().bounds(), count));
    for (int i = 0; i < count; i++) {
      Progress part = progress.step(i, count);
      planes.get(i).fill(source.plane(i), source.noData(), part);
    }
    return new Rendering(
        Raster.of(source.metadata(), i -> Plane.of(planes.get(i).image())), planes);
  }

  /** Refuses an image that would not fit in memory. */
  public static void checkRoom(Metadata image) {

    Heap.checkRoom(image.type(), image.bounds(), image.axes().planeCount());
  }

  /** How many pixels of all the planes lay beyond the type's range. */
  public long saturated() {
    return planes.stream().mapToLong(Samples::saturated).sum();
  }
}
