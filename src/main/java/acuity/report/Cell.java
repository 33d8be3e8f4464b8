package acuity.report;

import acuity.image.Internal;
import java.util.List;

/** One value of a table. */
@Internal
public sealed interface Cell {
  /** A number; NaN where there is none. */
  record Numeric(double value) implements Cell {}

  record Text(String value) implements Cell {}

  /** The samples of a curve, which only JSON and scripts receive. */
  record Curve(List<Double> values) implements Cell {}
}
