package acuity.image;

import java.util.concurrent.CancellationException;

/**
 * Receives the progress of long work, and can cancel it.
 *
 * <pre>{@code
 * Progress bar = fraction -> IJ.showProgress(fraction);
 * Img<FloatType> result = filter.apply(image, bar);
 * }</pre>
 *
 * <p>To cancel, override {@link #isCancelled}. Worker threads call both methods, so an
 * implementation must be thread-safe, and should return quickly.
 */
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

  /**
   * The progress of one step of this work. The step reports from 0 to 1, and is cancelled with the
   * whole.
   *
   * @param from the fraction of the whole that is done when the step starts
   * @param to the fraction of the whole that is done when it ends
   */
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
