package acuity.image.render;

import static acuity.testing.Pixels.assertClose;
import static acuity.testing.Pixels.random;
import static acuity.testing.Pixels.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TilesTest {
  private final int threads = Tiles.threads();
  private final Plane image = random(1100, 600, 0, 1);

  @AfterEach
  void restoreThreads() {
    Tiles.setThreads(threads);
  }

  @Test
  void coversABoxOnAnyNumberOfThreadsWithRisingProgress() {
    Plane part = Planes.crop(image, new Box(3, 5, 1090, 590));
    for (int count : new int[] {1, 2, 7}) {
      Tiles.setThreads(count);
      List<Double> reports = new ArrayList<>();
      assertClose(Plane.of(Planes.toImg(part, reports::add)), values(part), 0);
      assertThat(reports).isSorted().endsWith(1.0);
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void runsOnAllThreadsAtOnceAndKeepsTheOrder() {
    Tiles.setThreads(3);
    Phaser together = new Phaser(3);
    assertThat(
            Tiles.map(List.of(1, 2, 3), Progress.NONE, i -> i + together.arriveAndAwaitAdvance()))
        .containsExactly(2, 3, 4);
  }

  @Test
  void stopsWithinARowOfBeingCancelled() {
    Tiles.setThreads(2);
    AtomicInteger rows = new AtomicInteger();
    Progress progress =
        new Progress() {
          @Override
          public void report(double fraction) {}

          @Override
          public boolean isCancelled() {
            return rows.get() >= 10;
          }
        };
    assertThatThrownBy(
            () ->
                Tiles.read(
                    image, image.bounds(), progress, tile -> (y, row) -> rows.incrementAndGet()))
        .isInstanceOf(CancellationException.class);
    assertThat(rows).hasValueBetween(10, 11);
  }

  @Test
  void passesOnTheFirstFailure() {
    AcuityException failure = new AcuityException("Unreadable.");
    Tiles.Sink failing =
        (y, row) -> {
          if (y == 400) {
            throw failure;
          }
        };
    assertThatThrownBy(() -> Tiles.read(image, image.bounds(), Progress.NONE, tile -> failing))
        .isSameAs(failure);
  }
}
