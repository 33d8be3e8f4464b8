package acuity.command.framework;

import acuity.image.Progress;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;

/**
 * The plans for a stack's planes. Each is made when it is asked for and only the latest are kept,
 * so that memory does not grow with the stack.
 */
public final class RecentPlans<T> {
  /** More than the bands of a multispectral scene, which is then planned before any pixel. */
  public static final int KEPT = 16;

  private final BiFunction<Integer, Progress, T> plan;
  private final ObjIntConsumer<T> note;
  private final Progress progress;
  private final Map<Integer, T> kept = new LinkedHashMap<>();
  private final BitSet noted = new BitSet();

  /**
   * Plans nothing yet.
   *
   * @param note takes what must outlast a plan, such as its rows, once for each plane
   */
  public RecentPlans(
      BiFunction<Integer, Progress, T> plan, ObjIntConsumer<T> note, Progress progress) {
    this.plan = plan;
    this.note = note;
    this.progress = progress;
  }

  /** Plans as many of the first planes as are kept. Only these report their progress. */
  public void planAhead(int planes) {
    int count = Math.min(KEPT, planes);
    for (int i = 0; i < count; i++) {
      get(i, progress.step(i, count));
    }
  }

  public T get(int plane) {
    return get(
        plane,
        new Progress() {
          @Override
          public void report(double fraction) {}

          @Override
          public boolean isCancelled() {
            return progress.isCancelled();
          }
        });
  }

  private synchronized T get(int plane, Progress step) {
    step.checkCancelled();
    T known = kept.get(plane);
    if (known != null) {
      return known;
    }
    if (kept.size() == KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
    T made = plan.apply(plane, step);
    kept.put(plane, made);
    if (!noted.get(plane)) {
      noted.set(plane);
      note.accept(made, plane);
    }
    return made;
  }
}
