package acuity.imagej;

import acuity.command.framework.AcuityCommand;
import acuity.command.framework.CommandDefinition;
import acuity.command.framework.Host;
import acuity.command.framework.Key;
import java.awt.EventQueue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a picture of a dialog's result over the active image. ImageJ tells no one of panning or
 * zooming, so it looks at intervals. All but the computing happens on the event thread.
 */
final class LivePreview {
  /** Work starts when two looks, this far apart, have seen the same. */
  private static final int INTERVAL_IN_MILLISECONDS = 120;

  private final Supplier<Optional<GivenKeys>> wanted;
  private final Consumer<String> status;
  private final Timer timer = new Timer(INTERVAL_IN_MILLISECONDS, event -> look());
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private @Nullable Request seen;
  private volatile @Nullable Attempt current;
  private @Nullable PreviewPicture shown;

  private record Request(GivenKeys settings, ViewState view) {}

  /** One of the settings that are wanted, if any. It tells its state in a line of text. */
  LivePreview(Supplier<Optional<GivenKeys>> wanted, Consumer<String> status) {
    this.wanted = wanted;
    this.status = status;
  }

  static boolean suits(CommandDefinition definition) {
    return definition.makesImage() && definition.key(Key.MAIN_IMAGE).isPresent();
  }

  void start() {
    timer.start();
  }

  /** Leaves the image as it was. */
  void stop() {
    timer.stop();
    current = null;
    worker.shutdown();
    display(null, "");
  }

  private void look() {
    Request now =
        wanted
            .get()
            .flatMap(settings -> ViewState.active().map(view -> new Request(settings, view)))
            .orElse(null);
    if (!Objects.equals(now, seen)) {
      seen = now;
      current = null;
      if (now == null || (shown != null && !shown.suits(now.view()))) {
        display(null, "");
      }
    } else if (now != null && current == null) {
      Attempt attempt = new Attempt(now);
      current = attempt;
      status.accept("Computing the preview...");
      worker.execute(attempt);
    }
  }

  private void display(@Nullable PreviewPicture picture, String message) {
    if (shown != null) {
      shown.remove();
    }
    shown = picture;
    if (picture != null) {
      picture.show();
    }
    status.accept(message);
  }

  /** One computation, which is cancelled as soon as it is not the current one. */
  private final class Attempt implements Host, Runnable {
    private final Request request;
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    Attempt(Request request) {
      this.request = request;
    }

    @Override
    public void run() {
      try (ImageJInputs inputs = ImageJInputs.forPreview(request.settings(), this)) {
        checkCancelled();
        AcuityCommand command = request.settings().command();
        inputs.giveTo(command);
        PreviewPicture picture = PreviewPicture.of(command.preview(this), request.view(), this);
        finish(picture, String.join(" ", warnings));
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError problem) {
        finish(null, "No preview. " + RunErrors.message(problem));
      }
    }

    private void finish(@Nullable PreviewPicture picture, String message) {
      EventQueue.invokeLater(
          () -> {
            if (!isCancelled()) {
              display(picture, message);
            }
          });
    }

    @Override
    public void report(double fraction) {}

    @Override
    public boolean isCancelled() {
      return !equals(current);
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
    }
  }
}
