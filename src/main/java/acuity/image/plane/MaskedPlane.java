package acuity.image.plane;

import acuity.image.Box;
import acuity.image.SampleType;
import acuity.image.render.SampleArrays;
import java.util.Optional;

/**
 * A plane in which a no-data value reads as NaN. The lowest float or double is a common value, and
 * writers round it to few digits, in the tag or in the pixels. So near those limits, a value within
 * {@link #ROUNDING} of it counts too.
 */
public record MaskedPlane(Plane stored, double noData, SampleType type) implements Plane {
  private static final double ROUNDING = 1e-3;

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
    float slack = Float.isFinite(gap) ? (float) slack() : 0;
    return (y, row) -> {
      rows.read(y, row);
      for (int x = 0; x < box.width(); x++) {
        if (row[x] == gap || Math.abs(row[x] - gap) < slack) {
          row[x] = Float.NaN;
        }
      }
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    double slack = slack();
    return stored
        .exactRows(box)
        .map(
            rows ->
                (y, row) -> {
                  rows.read(y, row);
                  for (int x = 0; x < box.width(); x++) {
                    boolean gap = row[x] == noData || Math.abs(row[x] - noData) < slack;
                    row[x] = gap ? Double.NaN : row[x];
                  }
                });
  }

  private double slack() {
    double size = Math.abs(noData);
    boolean atLimit =
        Math.abs(size / Float.MAX_VALUE - 1) < ROUNDING
            || Math.abs(size / Double.MAX_VALUE - 1) < ROUNDING;
    return atLimit ? ROUNDING * size : 0;
  }
}
