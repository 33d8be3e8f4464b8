package acuity.image.plane;

import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.SampleType;
import acuity.image.render.SampleArrays;
import java.util.Optional;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;

/** A plane over a 2-D ImgLib2 image. */
public final class ImgPlane implements Plane {
  /** Setting up ImgLib2's block copier takes longer than reading a smaller box pixel by pixel. */
  private static final int LEAST_AREA_FOR_BLOCKS = 1 << 14;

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

  public RandomAccessibleInterval<? extends RealType<?>> image() {
    return image;
  }

  @Override
  public Rows rows(Box box) {
    SampleType type = SampleArrays.exactType(image.getType()).orElse(null);
    if (type == null) {
      return pixelByPixel(box);
    }
    if (image instanceof ArrayImg<?, ?> img
        && img.update(null) instanceof ArrayDataAccess<?> access
        && access.getCurrentStorageArray().getClass().isArray()) {
      Object array = access.getCurrentStorageArray();
      int width = width();
      return (y, row) -> SampleArrays.toFloats(type, array, y * width + box.x(), row, box.width());
    }
    return box.area() < LEAST_AREA_FOR_BLOCKS ? pixelByPixel(box) : throughBlocks(box, type);
  }

  private <T extends NativeType<T>> Rows throughBlocks(Box box, SampleType type) {
    @SuppressWarnings("unchecked") // Every type that has a SampleType is native.
    RandomAccessibleInterval<T> source = (RandomAccessibleInterval<T>) image;
    PrimitiveBlocks<T> blocks = PrimitiveBlocks.of(source, PrimitiveBlocks.OnFallback.ACCEPT);
    Object buffer = SampleArrays.allocate(type, box.width());
    int[] size = {box.width(), 1};
    return (y, row) -> {
      blocks.copy(new long[] {image.min(0) + box.x(), image.min(1) + y}, buffer, size);
      SampleArrays.toFloats(type, buffer, 0, row, box.width());
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    return Optional.of(doubles(box));
  }

  private Rows pixelByPixel(Box box) {
    ExactRows exact = doubles(box);
    double[] values = new double[box.width()];
    return (y, row) -> {
      exact.read(y, values);
      SampleArrays.toFloats(SampleType.FLOAT64, values, 0, row, values.length);
    };
  }

  private ExactRows doubles(Box box) {
    RandomAccess<? extends RealType<?>> pixel = image.randomAccess();
    return (y, row) -> {
      pixel.setPosition(image.min(1) + y, 1);
      for (int x = 0; x < box.width(); x++) {
        pixel.setPosition(image.min(0) + box.x() + x, 0);
        row[x] = pixel.get().getRealDouble();
      }
    };
  }
}
