package acuity.survey;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts the rejected candidates. Any thread may add to it. */
final class RejectionCounts {
  private final Map<RejectionReason, Integer> counts = new EnumMap<>(RejectionReason.class);

  synchronized void add(RejectionReason rejection, int count) {
    if (count > 0) {
      counts.merge(rejection, count, Integer::sum);
    }
  }

  synchronized Map<String, Integer> byReason() {
    Map<String, Integer> reasons = new LinkedHashMap<>();
    counts.forEach((rejection, count) -> reasons.put(rejection.reason(), count));
    return Collections.unmodifiableMap(reasons);
  }
}
