package acuity.command.framework;

import acuity.image.AcuityException;
import acuity.image.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The images, planes and ROIs that a run has passed over. */
public final class SkippedInputs {
  private static final int MAX_QUOTED = 8;

  /** For each cause, the places that were refused for it. */
  private final Map<String, List<String>> places = new LinkedHashMap<>();

  public void attempt(String where, Runnable work) {
    try {
      work.run();
    } catch (UsageException e) {
      throw e;
    } catch (AcuityException e) {
      places.computeIfAbsent(String.valueOf(e.getMessage()), cause -> new ArrayList<>()).add(where);
    }
  }

  /** Tells the user of them. If there is no result at all, the run is refused. */
  public void report(AcuityCommand command, boolean hasResults) {
    List<String> messages =
        places.entrySet().stream().map(e -> prefix(e.getValue()) + e.getKey()).toList();
    if (!hasResults) {
      throw new AcuityException(
          String.join("\n", messages.subList(0, Math.min(MAX_QUOTED, messages.size()))));
    }
    messages.forEach(command::skip);
  }

  private static String prefix(List<String> places) {
    String joined = String.join("; ", places.stream().filter(place -> !place.isEmpty()).toList());
    return joined.isEmpty() ? "" : joined + ": ";
  }
}
