package acuity.imagej;

import acuity.command.framework.AcuityCommand;
import acuity.command.framework.Host;
import ij.IJ;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives a running command ImageJ's progress bar, Esc key and Log window. */
final class ImageJHost implements Host {
  private static final int PATIENCE_IN_MILLISECONDS = 200;

  private final String title;

  /** It outlasts ImageJ's own flag, which the next command resets. */
  private volatile boolean cancelled;

  ImageJHost(String title) {
    this.title = title;
  }

  /**
   * Runs a command and waits for it. After Esc, a step that cannot be stopped, such as a library's
   * solver, is left to end by itself, and the command goes no further.
   */
  void run(AcuityCommand command) {
    FutureTask<Boolean> work = new FutureTask<>(() -> command.run(this), true);
    Thread thread = new Thread(work, title);
    thread.setDaemon(true);
    thread.start();
    boolean lastChance = false;
    // A command that has ended has written its files, so an Esc that it did not see is too late.
    while (!hasEnded(work)) {
      if (lastChance) {
        throw new CancellationException("Cancelled.");
      }
      lastChance = isCancelled();
    }
  }

  private boolean hasEnded(FutureTask<Boolean> work) {
    try {
      return work.get(PATIENCE_IN_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException stillAtWork) {
      return false;
    } catch (InterruptedException e) {
      cancelled = true;
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  @Override
  public void report(double fraction) {
    if (!cancelled) {
      IJ.showProgress(fraction);
    }
  }

  @Override
  public boolean isCancelled() {
    if (IJ.escapePressed()) {
      cancelled = true;
    }
    return cancelled;
  }

  @Override
  public void warn(String message) {
    if (!cancelled) {
      IJ.log(title + ": " + message);
    }
  }
}
