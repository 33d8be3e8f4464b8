package acuity.report;

import acuity.image.Internal;
import java.util.List;

/** One value of a table. */
@Internal
public sealed interface TableCell {
  /** A number; NaN where there is none. */
  record Numeric(double value) implements TableCell {}

  record Text(String value) implements TableCell {}

  /** The samples of a curve, which only JSON and scripts receive. */
  record CurveValues(List<Double> values) implements TableCell {}
}
