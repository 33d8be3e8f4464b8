package acuity.image.plane;

import acuity.image.Box;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A grey image that is read by rows, with NaN for no-data.
 *
 * <p>The pixels may lie in memory or in a file, or be computed from other planes when they are
 * read. Filters are planes of the last kind, so a chain of them needs no full-size intermediate,
 * and the same chain serves a preview, a window and a file larger than memory.
 *
 * <p>A plane may be shared by threads; each of its {@link Rows} belongs to one thread. A pixel's
 * value does not depend on the box that it is read with.
 */
public interface Plane {
  /** A reader of the rows of one box. Any order works, and top to bottom is fastest. */
  @FunctionalInterface
  interface Rows {
    /** Puts the box's part of the plane's row {@code y} at the start of {@code row}. */
    void read(int y, float[] row);
  }

  /** Rows with every digit of 32-bit integers and doubles, in the manner of {@link Rows}. */
  @FunctionalInterface
  interface ExactRows {
    void read(int y, double[] row);
  }

  int width();

  int height();

  /** Opens a box that lies within the plane. */
  Rows rows(Box box);

  /**
   * How many pixels beyond a box this plane computes in order to give that box. Tiles are made
   * large beside it.
   */
  default int margin() {
    return 0;
  }

  /** Opens a box with its exact values, if they are stored or merely copied. */
  default Optional<ExactRows> exactRows(Box box) {
    return Optional.empty();
  }

  default Box bounds() {
    return new Box(0, 0, width(), height());
  }

  /** Copies a box that lies within the plane, as {@code [row][column]}. */
  default float[][] read(Box box) {
    Rows rows = rows(box);
    float[][] pixels = new float[box.height()][box.width()];
    for (int y = 0; y < pixels.length; y++) {
      rows.read(box.y() + y, pixels[y]);
    }
    return pixels;
  }

  /** Views a 2-D ImgLib2 image, with its first pixel at (0, 0). */
  static Plane of(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new ImgPlane(image);
  }

  /** Views pixels held as {@code [row][column]}. */
  static Plane of(float[][] pixels) {
    return Planes.of(
        pixels[0].length,
        pixels.length,
        box -> (y, row) -> System.arraycopy(pixels[y], box.x(), row, 0, box.width()));
  }
}
