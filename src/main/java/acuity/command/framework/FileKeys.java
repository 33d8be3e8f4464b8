package acuity.command.framework;

import acuity.image.AcuityException;
import acuity.image.UsageException;
import acuity.io.OutputFile;
import acuity.io.OverwriteGuard;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The checks of a run's files that are made before any work. */
public final class FileKeys {
  private FileKeys() {}

  /** The path that a user has named. */
  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw AcuityException.of(
          "This system cannot use the file name '%s'. Rename the file, or use a UTF-8 locale.",
          name);
    }
  }

  /** Refuses a run that cannot write its files, or would write over one that it reads. */
  public static void protect(
      CommandDefinition definition, AcuityCommand command, List<Path> images) {
    protect(definition, command, images, List.of());
  }

  /** Also checks {@code hostOutputs}, the tables that the host itself writes. */
  public static void protect(
      CommandDefinition definition,
      AcuityCommand command,
      List<Path> images,
      List<Path> hostOutputs) {
    List<Path> inputs = paths(definition, command, Key.Kind.OPEN_FILE, images);
    List<Path> outputs = paths(definition, command, Key.Kind.SAVE_FILE, hostOutputs);
    for (int i = 0; i < outputs.size(); i++) {
      Path output = outputs.get(i);
      OverwriteGuard.refuseInput(output, inputs);
      if (outputs.subList(0, i).stream()
          .anyMatch(other -> OverwriteGuard.isSameFile(other, output))) {
        throw UsageException.of("Two outputs are named %s. Give each its own name.", output);
      }
      OutputFile.check(output);
    }
    hostOutputs.forEach(OverwriteGuard::refuseImage);
    for (Key key : definition.keys()) {
      if (key.kind() == Key.Kind.SAVE_FILE && key.isGiven(command) && !key.savesImage()) {
        OverwriteGuard.refuseImage(path(key.text(command)));
      }
    }
  }

  private static List<Path> paths(
      CommandDefinition definition, AcuityCommand command, Key.Kind kind, List<Path> others) {
    List<Path> paths = new ArrayList<>(others);
    for (Key key : definition.keys()) {
      if (key.kind() == kind && key.isGiven(command)) {
        paths.add(path(key.text(command)));
      }
    }
    return paths;
  }
}
