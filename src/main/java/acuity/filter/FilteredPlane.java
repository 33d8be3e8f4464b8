package acuity.filter;

import acuity.image.Box;
import acuity.image.plane.Plane;
import java.util.Optional;

/** A plane that is filtered as it is read. */
record FilteredPlane(
    Plane source, KernelSampling alongX, KernelSampling alongY, int width, int height)
    implements Plane {
  @Override
  public Rows rows(Box box) {
    return new VerticalPass(source, alongX, alongY, box);
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    if (alongX.reach() > 0 || alongY.reach() > 0) {
      return Optional.empty();
    }
    PixelSpan columns = new PixelSpan(0, source.width() - 1);
    PixelSpan rows = new PixelSpan(0, source.height() - 1);
    PixelSpan xs = columns.mirror(alongX.inputs(box.x(), box.right() - 1));
    PixelSpan ys = rows.mirror(alongY.inputs(box.y(), box.bottom() - 1));
    double[] line = new double[xs.length()];
    return source
        .exactRows(new Box(xs.first(), ys.first(), xs.length(), ys.length()))
        .map(
            exact ->
                (y, row) -> {
                  exact.read(rows.mirror(alongY.nearest(y)), line);
                  for (int x = 0; x < box.width(); x++) {
                    row[x] = line[columns.mirror(alongX.nearest(box.x() + x)) - xs.first()];
                  }
                });
  }

  @Override
  public int margin() {
    return Math.max(alongX.margin(source.margin()), alongY.margin(source.margin()));
  }
}
