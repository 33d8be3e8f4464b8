package acuity.testing;

import acuity.image.Progress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Records what work reports, and cancels it at a chosen point without any clock. */
public final class WatchedProgress implements Progress {
  private final List<Double> reports = new CopyOnWriteArrayList<>();
  private final AtomicInteger checks = new AtomicInteger();
  private final int allowedChecks;
  private final int allowedReports;

  private WatchedProgress(int allowedChecks, int allowedReports) {
    this.allowedChecks = allowedChecks;
    this.allowedReports = allowedReports;
  }

  public static WatchedProgress neverCancelled() {
    return new WatchedProgress(Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** Lets this many checks for cancellation pass, and cancels at the next. */
  public static WatchedProgress cancelledAfterChecks(int count) {
    return new WatchedProgress(count, Integer.MAX_VALUE);
  }

  public static WatchedProgress cancelledAtFirstReport() {
    return new WatchedProgress(Integer.MAX_VALUE, 0);
  }

  public List<Double> reports() {
    return reports;
  }

  @Override
  public void report(double fraction) {
    reports.add(fraction);
  }

  @Override
  public boolean isCancelled() {
    return checks.getAndIncrement() >= allowedChecks || reports.size() > allowedReports;
  }
}
