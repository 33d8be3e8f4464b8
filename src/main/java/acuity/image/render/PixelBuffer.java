package acuity.image.render;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.LongAdder;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;

/** A box of a plane as it is stored: one primitive array, row after row. */
public final class PixelBuffer {
  private final SampleType type;
  private final Box box;
  private final Object array;
  private final LongAdder saturated = new LongAdder();

  PixelBuffer(SampleType type, Box box) {
    this(type, box, SampleArrays.allocate(type, (int) box.area()));
  }

  private PixelBuffer(SampleType type, Box box, Object array) {
    this.type = type;
    this.box = box;
    this.array = array;
  }

  /**
   * Computes a box of a plane on all cores.
   *
   * <p>Integers are rounded (a half to the even one) and saturated. NaN becomes the no-data value,
   * and a valid pixel that would become it moves by one step. NaN is refused where an integer type
   * has no such value.
   */
  public static PixelBuffer render(
      Plane plane, Box box, SampleType type, OptionalDouble noData, Progress progress) {
    PixelBuffer samples = HeapGuard.allocate(type, box, 1).get(0);
    samples.fill(plane, noData, progress);
    return samples;
  }

  /** Computes another box, which is no larger, into the start of this one's array. */
  public PixelBuffer renderAgain(Plane plane, Box other, OptionalDouble noData, Progress progress) {
    PixelBuffer samples = new PixelBuffer(type, other, array);
    samples.fill(plane, noData, progress);
    return samples;
  }

  /**
   * The byte[], short[], int[], float[] or double[] itself. It holds the true values, with the bits
   * of an unsigned one in Java's signed type.
   */
  public Object array() {
    return array;
  }

  /** How many pixels lay beyond the type's range. */
  public long saturated() {
    return saturated.sum();
  }

  /** The array as an ImgLib2 image, without a copy. */
  public Img<? extends RealType<?>> image() {
    return SampleArrays.wrap(type, array, box.width(), box.height());
  }

  private long copy(Plane plane, Box tile, OptionalDouble noData) {
    Plane.ExactRows rows = plane.exactRows(tile).orElseThrow();
    Quantiser quantiser = new Quantiser(type, noData, tile.width());
    double[] row = new double[tile.width()];
    long count = 0;
    for (int y = tile.y(); y < tile.bottom(); y++) {
      rows.read(y, row);
      count += quantiser.storeExact(row, array, (y - box.y()) * box.width() + tile.x() - box.x());
    }
    return count;
  }

  void fill(Plane plane, OptionalDouble noData, Progress progress) {
    if (type.isWide() && plane.exactRows(new Box(box.x(), box.y(), 1, 1)).isPresent()) {
      saturated.add(
          Tiles.map(Tiles.split(box, 0), progress, tile -> copy(plane, tile, noData)).stream()
              .mapToLong(count -> count)
              .sum());
      return;
    }
    Tiles.read(
        plane,
        box,
        progress,
        tile -> {
          Quantiser quantiser = new Quantiser(type, noData, tile.width());
          return (y, row) -> {
            int start = (y - box.y()) * box.width() + tile.x() - box.x();
            saturated.add(quantiser.store(row, array, start));
          };
        });
  }
}
