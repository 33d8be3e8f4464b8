package acuity.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import acuity.image.Internal;
import acuity.image.render.Cancellation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The files of one piece of work, which get their names together when all of it has succeeded.
 * Whatever {@link OutputFile} writes on the thread of that work waits here under a temporary name.
 */
@Internal
public final class StagedOutputs {
  private static final ThreadLocal<@Nullable StagedOutputs> CURRENT = new ThreadLocal<>();

  /** A file's new content, or none if the file is to go. */
  private record Change(Path file, @Nullable Path content) {}

  private final List<Change> changes = new ArrayList<>();
  private final Thread onExit = new Thread(this::discard);
  private boolean discarded;

  private StagedOutputs() {}

  /**
   * Runs work whose files replace the older ones only if it ends normally. Within other such work,
   * they wait for the end of that.
   */
  public static void together(Runnable work) {
    join(staged -> work.run());
  }

  /** Runs work whose files do not wait for the work around it, as a batch's do not. */
  public static void apart(Runnable work) {
    within(null, work);
  }

  static void join(Consumer<StagedOutputs> work) {
    StagedOutputs outer = CURRENT.get();
    if (outer != null) {
      work.accept(outer);
      return;
    }
    StagedOutputs own = new StagedOutputs();
    Runtime.getRuntime().addShutdownHook(own.onExit);
    try {
      within(own, () -> work.accept(own));
      Cancellation.check();
      own.commit();
    } finally {
      own.discard();
      own.forgetHook();
    }
  }

  /** Takes charge of a temporary file, which is to become {@code file}. */
  synchronized void replace(Path file, Path content) {
    changes.add(new Change(file, content));
  }

  /** Gives up a temporary file that could not be completed. */
  synchronized void abandon(Path content) {
    changes.removeIf(change -> content.equals(change.content()));
    OutputFile.discard(content);
  }

  synchronized void remove(Path file) {
    changes.add(new Change(file.toAbsolutePath(), null));
  }

  /** Whether the file is to go. If it is a link, new content then takes the link's place. */
  synchronized boolean removes(Path file) {
    return changes.contains(new Change(file.toAbsolutePath(), null));
  }

  /** The files that have new content so far, in the order in which they were written. */
  synchronized List<Path> written() {
    return changes.stream().filter(change -> change.content() != null).map(Change::file).toList();
  }

  private static void within(@Nullable StagedOutputs staged, Runnable work) {
    StagedOutputs outer = CURRENT.get();
    CURRENT.set(staged);
    try {
      work.run();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** If one change fails, as when Windows has the file open, those before it are undone. */
  private synchronized void commit() {
    if (discarded) {
      throw new CancellationException("Cancelled.");
    }
    Deque<Change> undo = new ArrayDeque<>();
    for (int i = 0; i < changes.size(); i++) {
      Change change = changes.get(i);
      try {
        if (i < changes.size() - 1) {
          undo.push(new Change(change.file(), setAside(change.file())));
        }
        apply(change);
      } catch (IOException e) {
        undo.forEach(step -> revert(step, e));
        throw FileErrors.writing(change.file(), e);
      }
    }
    discardContents(undo);
  }

  /** Keeps a file's older content under a second name, if there is any. */
  private static @Nullable Path setAside(Path file) throws IOException {
    if (!Files.isRegularFile(file) && !Files.isSymbolicLink(file)) {
      return null;
    }
    Path older = OutputFile.spareName(file, ".old");
    try {
      return Files.isSymbolicLink(file) ? Files.move(file, older) : Files.createLink(older, file);
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      return Files.move(file, older);
    }
  }

  private static void apply(Change change) throws IOException {
    if (change.content() != null) {
      Files.move(change.content(), change.file(), ATOMIC_MOVE);
    } else if (!Files.isDirectory(change.file(), NOFOLLOW_LINKS)) {
      Files.deleteIfExists(change.file());
    }
  }

  private static void revert(Change step, IOException failure) {
    try {
      apply(step);
      // A rename onto another name of the same file leaves both.
      discardContents(List.of(step));
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  private synchronized void discard() {
    discarded = true;
    discardContents(changes);
  }

  private static void discardContents(Iterable<Change> all) {
    for (Change change : all) {
      if (change.content() != null) {
        OutputFile.discard(change.content());
      }
    }
  }

  private void forgetHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException expected) {
      // The process is ending, and the hook has already been started.
    }
  }
}
