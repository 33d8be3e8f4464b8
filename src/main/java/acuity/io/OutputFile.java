package acuity.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import acuity.image.AcuityException;
import acuity.image.Internal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** Writes a file under a temporary name and then renames it, so that it is whole or absent. */
@Internal
public final class OutputFile {
  /** What fills a file. */
  @FunctionalInterface
  public interface Writer {
    /** Fills {@code temporary}, which exists and is empty. */
    void writeTo(Path temporary) throws IOException;
  }

  private static final String SUFFIX = ".part";

  private OutputFile() {}

  /** Makes a folder for outputs, unless it is there. */
  public static Path createFolder(Path folder) {
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw new AcuityException(
          "The folder " + folder + " cannot be made. Name one in a place that you may write to.",
          e);
    }
  }

  /** Removes what a killed process left of these files, and leaves other runs' work alone. */
  public static void discardLeftovers(Path folder, List<Path> targets) {
    Set<String> prefixes = targets.stream().map(OutputFile::prefix).collect(Collectors.toSet());
    int length = prefix(folder).length();
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, ".acuity-*" + SUFFIX)) {
      for (Path part : parts) {
        String name = String.valueOf(part.getFileName());
        if (name.length() > length && prefixes.contains(name.substring(0, length))) {
          discard(part);
        }
      }
    } catch (IOException e) {
      throw FileErrors.writing(folder, e);
    }
  }

  /** Refuses a target that cannot be written. Call it before the work. */
  public static void check(Path target) {
    discard(createTemporary(target));
  }

  /** Writes a file. After a failure, or when cancelled, any older file is as it was. */
  public static void write(Path target, Writer writer) {
    Path temporary = createTemporary(target);
    Thread onInterrupt = new Thread(() -> discard(temporary));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      writer.writeTo(temporary);
      Files.move(temporary, destination(target), ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileErrors.writing(target, e);
    } finally {
      discard(temporary);
      forget(onInterrupt);
    }
  }

  /** Writes text as UTF-8. */
  public static void writeText(Path target, String text) {
    write(target, temporary -> Files.write(temporary, text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Unlike those of {@link Files#createTempFile}, this file has ordinary permissions. */
  private static Path createTemporary(Path target) {
    if (Files.isDirectory(target)) {
      throw AcuityException.of("%s is a folder. Give the name of a file to write.", target);
    }
    if (Files.exists(target) && !(Files.isRegularFile(target) && Files.isWritable(target))) {
      throw AcuityException.of(
          "%s is read-only or not an ordinary file. Choose another name.", target);
    }
    try {
      Path folder = destination(target).getParent();
      if (folder == null || !Files.isDirectory(folder)) {
        throw AcuityException.of(
            "There is no folder for %s. Create it, or write elsewhere.", target);
      }
      return Files.createFile(folder.resolve(prefix(target) + UUID.randomUUID() + SUFFIX));
    } catch (IOException e) {
      throw FileErrors.writing(target, e);
    }
  }

  /**
   * The start of a target's temporary names. It has a fixed length, and holds a checksum of the
   * target's name.
   */
  private static String prefix(Path target) {
    byte[] name = String.valueOf(target.getFileName()).getBytes(StandardCharsets.UTF_8);
    CRC32 sum = new CRC32();
    sum.update(name);
    return ".acuity-" + HexFormat.of().toHexDigits((int) sum.getValue()) + "-";
  }

  /** A link is written through, not replaced. */
  private static Path destination(Path target) throws IOException {
    return Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
  }

  private static void discard(Path temporary) {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException stillOpen) {
      temporary.toFile().deleteOnExit();
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The process is ending, and the hook has already been started.
    }
  }
}
