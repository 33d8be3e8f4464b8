package acuity.survey;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts the rejected candidates. Any thread may add to it. */
final class Tally {
  private final Map<Rejection, Integer> counts = new EnumMap<>(Rejection.class);

  synchronized void add(Rejection rejection, int count) {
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
