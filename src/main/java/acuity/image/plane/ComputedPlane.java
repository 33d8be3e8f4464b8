package acuity.image.plane;

import acuity.image.Box;
import java.util.function.Function;

/** A plane that is made from a way to open its boxes. */
record ComputedPlane(int width, int height, int margin, Function<Box, Plane.Rows> open)
    implements Plane {
  @Override
  public Rows rows(Box box) {
    return open.apply(box);
  }
}
