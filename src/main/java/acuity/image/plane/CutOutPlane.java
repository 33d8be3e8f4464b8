package acuity.image.plane;

import acuity.image.Box;
import java.util.Optional;

/** A plane that reads as NaN wherever a mask's level is not above 0. */
public record CutOutPlane(Plane stored, Plane levels) implements Plane {
  @Override
  public int width() {
    return stored.width();
  }

  @Override
  public int height() {
    return stored.height();
  }

  @Override
  public int margin() {
    return stored.margin();
  }

  @Override
  public Rows rows(Box box) {
    Rows values = stored.rows(box);
    Rows mask = levels.rows(box);
    float[] level = new float[box.width()];
    return (y, row) -> {
      values.read(y, row);
      mask.read(y, level);
      for (int x = 0; x < level.length; x++) {
        row[x] = level[x] > 0 ? row[x] : Float.NaN;
      }
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    Rows mask = levels.rows(box);
    float[] level = new float[box.width()];
    return stored
        .exactRows(box)
        .map(
            values ->
                (y, row) -> {
                  values.read(y, row);
                  mask.read(y, level);
                  for (int x = 0; x < level.length; x++) {
                    row[x] = level[x] > 0 ? row[x] : Double.NaN;
                  }
                });
  }
}
