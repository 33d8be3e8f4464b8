package acuity.image;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads that share one piece of work. The caller is one of them; a failure stops them all.
 */
final class Team {
  private static final Executor POOL = Executors.newCachedThreadPool(Team::daemon);
  private static final ThreadLocal<@Nullable Team> CURRENT = new ThreadLocal<>();

  private final @Nullable Team outer = CURRENT.get();
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger nextTask = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final Progress progress;
  private final long total;
  private long done;

  /** A team for {@code total} units of work. */
  Team(Progress progress, long total) {
    this.progress = progress;
    this.total = total;
  }

  static void checkCurrent() {
    Team team = CURRENT.get();
    if (team != null) {
      team.check();
    }
  }

  /** Runs the tasks from 0 to {@code count} − 1, and returns only when no thread is at work. */
  void run(int count, int threads, IntConsumer task) {
    int others = outer == null ? Math.max(0, Math.min(count, threads) - 1) : 0;
    Semaphore finished = new Semaphore(0);
    for (int i = 0; i < others; i++) {
      POOL.execute(
          () -> {
            work(count, task);
            finished.release();
          });
    }
    work(count, task);
    finished.acquireUninterruptibly(others);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Throws if the work was cancelled, its caller was interrupted, or another thread failed. */
  void check() {
    if (failure.get() != null || caller.isInterrupted()) {
      throw new CancellationException("Cancelled.");
    }
    progress.checkCancelled();
    if (outer != null) {
      outer.check();
    }
  }

  /** Reports further units as done. One thread reports at a time, so the fraction only rises. */
  synchronized void advance(long units) {
    done += units;
    progress.report((double) done / total);
  }

  private void work(int count, IntConsumer task) {
    CURRENT.set(this);
    try {
      for (int i = nextTask.getAndIncrement(); i < count; i = nextTask.getAndIncrement()) {
        check();
        task.accept(i);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      CURRENT.set(outer);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "Acuity worker");
    thread.setDaemon(true);
    return thread;
  }
}
