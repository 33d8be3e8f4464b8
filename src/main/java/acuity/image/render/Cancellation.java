package acuity.image.render;

import acuity.image.Progress;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Carries a {@link Progress}'s request to cancel down to the inner loops, which have no parameter
 * for it: a plane is computed when it is read, long after the method that made it has returned.
 *
 * <p>A public method wraps its work in {@link #during}, and a loop that may take long calls {@link
 * #check}. The threads of {@link Tiles} inherit the scope of their caller.
 */
public final class Cancellation {
  private static final ThreadLocal<Runnable> CHECK = ThreadLocal.withInitial(() -> () -> {});

  private Cancellation() {}

  /** Throws {@link CancellationException} if the work that this thread is doing should stop. */
  public static void check() {
    CHECK.get().run();
  }

  /** Runs work that stops if the progress is cancelled or this thread is interrupted. */
  public static <T> T during(Progress progress, Supplier<T> work) {
    Runnable check = checkOf(progress);
    check.run();
    return within(check, work);
  }

  /** Runs work that has no result, as {@link #during} does. */
  public static void run(Progress progress, Runnable work) {
    during(
        progress,
        () -> {
          work.run();
          return true;
        });
  }

  /** Runs short work that must end even after a request to stop, such as saving a record. */
  public static void ignoredDuring(Runnable work) {
    boolean interrupted = Thread.interrupted();
    try {
      within(
          () -> {},
          () -> {
            work.run();
            return true;
          });
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The check of the calling thread's present scope, extended by a progress. */
  static Runnable checkOf(Progress progress) {
    Runnable outer = CHECK.get();
    Thread caller = Thread.currentThread();
    return () -> {
      if (caller.isInterrupted()) {
        throw new CancellationException("Cancelled.");
      }
      progress.checkCancelled();
      outer.run();
    };
  }

  static <T> T within(Runnable check, Supplier<T> work) {
    Runnable outer = CHECK.get();
    CHECK.set(check);
    try {
      return work.get();
    } finally {
      CHECK.set(outer);
    }
  }
}
