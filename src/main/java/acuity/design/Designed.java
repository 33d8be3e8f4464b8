package acuity.design;

import acuity.filter.Filter;
import acuity.image.Internal;
import java.util.List;

/** A filter, what it does along each axis, and what its user should know. */
@Internal
public record Designed(Filter filter, AxisFigures x, AxisFigures y, List<String> warnings) {
  public Designed {
    warnings = List.copyOf(warnings);
  }
}
