package acuity.image;

import java.util.concurrent.CancellationException;

/** How long work reports and is stopped. Any thread may call it. */
public interface Progress {
  /** Reports nowhere and never cancels. */
  Progress NONE = fraction -> {};

  /** Receives the part of the work that is done, from 0 to 1. */
  void report(double fraction);

  /** Whether the work should stop. It then throws {@link CancellationException}. */
  default boolean isCancelled() {
    return false;
  }

  /** Throws {@link CancellationException} if the work should stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** The progress of one of several equal steps, counted from 0. */
  @Internal
  default Progress step(int index, int count) {
    return part((double) index / count, (index + 1.0) / count);
  }

  /** The progress of a step that takes this work from one fraction to another. */
  default Progress part(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public void report(double fraction) {
        whole.report(from + fraction * (to - from));
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
