package acuity.image.render;

import acuity.image.Progress;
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
final class WorkerGroup {
  private static final Executor POOL = Executors.newCachedThreadPool(WorkerGroup::daemon);
  private static final ThreadLocal<Boolean> IS_WORKER = ThreadLocal.withInitial(() -> false);

  /** Work that a worker starts stays on its thread, since all the cores are busy already. */
  private final boolean nested = IS_WORKER.get();

  private final Runnable callersCheck;
  private final AtomicInteger nextTask = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final Progress progress;
  private final long total;
  private long done;

  /** A group for {@code total} units of work. */
  WorkerGroup(Progress progress, long total) {
    this.progress = progress;
    this.total = total;
    callersCheck = Cancellation.checkOf(progress);
  }

  /** Runs the tasks from 0 to {@code count} − 1, and returns only when no thread is at work. */
  void run(int count, int threads, IntConsumer task) {
    int others = nested ? 0 : Math.max(0, Math.min(count, threads) - 1);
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
    if (failure.get() != null) {
      throw new CancellationException("Cancelled.");
    }
    callersCheck.run();
  }

  /** Reports further units as done. One thread reports at a time, so the fraction only rises. */
  synchronized void advance(long units) {
    done += units;
    progress.report((double) done / total);
  }

  private void work(int count, IntConsumer task) {
    IS_WORKER.set(true);
    try {
      Cancellation.within(this::check, () -> takeTasks(count, task));
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      IS_WORKER.set(nested);
    }
  }

  private boolean takeTasks(int count, IntConsumer task) {
    for (int i = nextTask.getAndIncrement(); i < count; i = nextTask.getAndIncrement()) {
      check();
      task.accept(i);
    }
    return true;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "Acuity worker");
    thread.setDaemon(true);
    return thread;
  }
}
