package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Keeps a slip, such as a forgotten name before a wildcard, from destroying a user's file. */
@Internal
public final class OverwriteGuard {
  /** The Software entry in the header of a plot's PNG file. Such a file may be replaced. */
  public static final String PLOT_MARK = "Acuity plot";

  private OverwriteGuard() {}

  /** Refuses an output that is one of the inputs, or an existing sidecar of an input image. */
  public static void refuseInput(Path output, List<Path> inputs) {
    if (inputs.stream().anyMatch(input -> isSameFile(input, output))) {
      throw AcuityException.of(
          "%s is an input, which Acuity never changes. Choose another name for the output.",
          output);
    }
    if (!Files.exists(output)) {
      return;
    }
    for (Path input : inputs) {
      List<Path> sidecars =
          ImageFormats.ofContent(input).map(format -> format.sidecars(input)).orElse(List.of());
      if (sidecars.stream().anyMatch(sidecar -> isSameFile(sidecar, output))) {
        throw AcuityException.of(
            "%s belongs to the input %s, which Acuity never changes. Choose another name for the output.",
            output, input);
      }
    }
  }

  /** Refuses to let a table, a saved blur or filter, or a plot replace an image of any format. */
  public static void refuseImage(Path output) {
    if (ImageFormats.ofContent(output).isPresent()
        && !FileHeader.of(output).text().contains(PLOT_MARK)) {
      throw AcuityException.of(
          "%s is an image, which a table or a plot must not replace. Choose another name, or delete it first.",
          output);
    }
  }

  /** Whether two paths lead to one file, through links too. Equal paths need not exist. */
  public static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a.toAbsolutePath().normalize(), b.toAbsolutePath().normalize());
    } catch (IOException missing) {
      return false;
    }
  }
}
