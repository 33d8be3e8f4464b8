package acuity.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A record of a folder, to show that nothing in it has changed. */
public final class FolderContents {
  private FolderContents() {}

  /** A hash of every file and folder under this one, hidden ones too. */
  public static Map<Path, String> of(Path folder) {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        contents.put(
            folder.relativize(file),
            Files.isDirectory(file) ? "folder" : "#" + Arrays.hashCode(Files.readAllBytes(file)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return contents;
  }
}
