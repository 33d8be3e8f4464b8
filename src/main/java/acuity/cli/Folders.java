package acuity.cli;

import acuity.image.AcuityException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folders that tools write into. */
final class Folders {
  private Folders() {}

  static Path create(Path folder) {
    try {
      return Files.createDirectories(folder);
    } catch (IOException e) {
      throw new AcuityException(
          "The folder " + folder + " cannot be made. Name one in a place that you may write to.",
          e);
    }
  }
}
