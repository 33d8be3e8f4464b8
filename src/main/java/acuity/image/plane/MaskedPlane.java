package acuity.image.plane;

import acuity.image.Box;
import acuity.image.SampleType;
import acuity.image.render.SampleArrays;
import java.util.Optional;

/** A plane in which a no-data value reads as NaN. */
public record MaskedPlane(Plane stored, double noData, SampleType type) implements Plane {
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
    // As floats, the values near a large no-data value could not be told from it.
    Optional<ExactRows> exact = type.isWide() ? exactRows(box) : Optional.empty();
    if (exact.isPresent()) {
      double[] values = new double[box.width()];
      return (y, row) -> {
        exact.get().read(y, values);
        SampleArrays.toFloats(SampleType.FLOAT64, values, 0, row, values.length);
      };
    }
    Rows rows = stored.rows(box);
    float gap = (float) noData;
    return (y, row) -> {
      rows.read(y, row);
      for (int x = 0; x < box.width(); x++) {
        if (row[x] == gap) {
          row[x] = Float.NaN;
        }
      }
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    return stored
        .exactRows(box)
        .map(
            rows ->
                (y, row) -> {
                  rows.read(y, row);
                  for (int x = 0; x < box.width(); x++) {
                    row[x] = row[x] == noData ? Double.NaN : row[x];
                  }
                });
  }
}
