package acuity.design;

import acuity.filter.Filter;
import acuity.image.Internal;
import java.util.List;

/** A filter, what it does along each axis, and what its user should know. */
@Internal
public record DesignedFilter(Filter filter, AxisFigures x, AxisFigures y, List<String> warnings) {
  public DesignedFilter {
    warnings = List.copyOf(warnings);
  }
}
