package acuity.image.plane;

import acuity.image.Box;
import acuity.image.SampleType;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A plane seen through a function of each value. It keeps every digit where its source does, so
 * that values which are only copied come back through the inverse function as they were stored.
 */
public final class MappedPlane implements Plane {
  private final Plane source;
  private final DoubleUnaryOperator function;

  /** Whether the source's floats are its exact values. */
  private final boolean exactAsFloats;

  private MappedPlane(Plane source, DoubleUnaryOperator function, boolean exactAsFloats) {
    this.source = source;
    this.function = function;
    this.exactAsFloats = exactAsFloats;
  }

  /** For values that are stored in a type. The function must keep NaN. */
  public static Plane ofStored(Plane source, SampleType type, DoubleUnaryOperator function) {
    return new MappedPlane(source, function, !type.isWide());
  }

  /** For a result. The function must keep NaN. */
  public static Plane ofComputed(Plane source, DoubleUnaryOperator function) {
    return new MappedPlane(source, function, false);
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  public int height() {
    return source.height();
  }

  @Override
  public int margin() {
    return source.margin();
  }

  @Override
  public Rows rows(Box box) {
    Optional<ExactRows> exact = exactAsFloats ? Optional.empty() : exactRows(box);
    if (exact.isEmpty()) {
      return Planes.map(source, function).rows(box);
    }
    double[] values = new double[box.width()];
    return (y, row) -> {
      exact.get().read(y, values);
      for (int x = 0; x < values.length; x++) {
        row[x] = (float) values[x];
      }
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    return (exactAsFloats ? Optional.of(widened(box)) : source.exactRows(box))
        .map(
            rows ->
                (y, row) -> {
                  rows.read(y, row);
                  for (int x = 0; x < box.width(); x++) {
                    row[x] = function.applyAsDouble(row[x]);
                  }
                });
  }

  private ExactRows widened(Box box) {
    Rows rows = source.rows(box);
    float[] floats = new float[box.width()];
    return (y, row) -> {
      rows.read(y, floats);
      for (int x = 0; x < floats.length; x++) {
        row[x] = floats[x];
      }
    };
  }
}
