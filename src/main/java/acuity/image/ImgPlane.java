package acuity.image;

import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** A plane over a 2-D ImgLib2 image. */
final class ImgPlane implements Plane {
  private final RandomAccessibleInterval<? extends RealType<?>> image;

  ImgPlane(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image.numDimensions() != 2) {
      throw AcuityException.of(
          "The image has %d dimensions, not 2. Take one plane of it with Views.hyperSlice.",
          image.numDimensions());
    }
    this.image = image;
  }

  @Override
  public int width() {
    return Math.toIntExact(image.dimension(0));
  }

  @Override
  public int height() {
    return Math.toIntExact(image.dimension(1));
  }

  @Override
  public Rows rows(Box box) {
    RandomAccess<? extends RealType<?>> pixel = image.randomAccess();
    return (y, row) -> {
      pixel.setPosition(image.min(1) + y, 1);
      for (int x = 0; x < box.width(); x++) {
        pixel.setPosition(image.min(0) + box.x() + x, 0);
        row[x] = pixel.get().getRealFloat();
      }
    };
  }
}
