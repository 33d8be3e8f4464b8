package acuity.filter;

import acuity.image.Box;
import acuity.image.Plane;

/** A plane that is filtered as it is read. */
record FilteredPlane(Plane source, Sampling alongX, Sampling alongY, int width, int height)
    implements Plane {
  @Override
  public Rows rows(Box box) {
    return new VerticalPass(source, alongX, alongY, box);
  }

  @Override
  public int margin() {
    return Math.max(alongX.margin(source.margin()), alongY.margin(source.margin()));
  }
}
