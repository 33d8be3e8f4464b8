package acuity.image.plane;

import acuity.image.Box;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of a plane that is computed many rows at a time. It keeps the latest band. */
public final class BandedRows implements Plane.Rows {
  private final Box box;
  private final int height;
  private final Function<Box, Plane.Rows> compute;
  private Plane.@Nullable Rows band;
  private int top;

  private BandedRows(Box box, int height, Function<Box, Plane.Rows> compute) {
    this.box = box;
    this.height = height;
    this.compute = compute;
  }

  /** Reads a box through a function that computes a band of it, at most so many rows high. */
  public static Plane.Rows of(Box box, int height, Function<Box, Plane.Rows> compute) {
    return new BandedRows(box, height, compute);
  }

  @Override
  public void read(int y, float[] row) {
    int wanted = y - (y - box.y()) % height;
    if (band == null || wanted != top) {
      top = wanted;
      band = compute.apply(new Box(box.x(), top, box.width(), height).intersect(box));
    }
    band.read(y, row);
  }
}
