package acuity.restore;

import acuity.image.Box;
import acuity.image.Plane;
import java.util.function.Function;

/** A plane with the size of another, and rows of its own. */
record ComputedPlane(Plane like, int margin, Function<Box, Plane.Rows> opener) implements Plane {
  ComputedPlane(Plane like, Function<Box, Plane.Rows> opener) {
    this(like, 0, opener);
  }

  @Override
  public int width() {
    return like.width();
  }

  @Override
  public int height() {
    return like.height();
  }

  @Override
  public Rows rows(Box box) {
    return opener.apply(box);
  }
}
