package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.io.text.TextFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a slip, such as a forgotten name before a wildcard, from destroying a user's image. */
@Internal
public final class OverwriteGuard {
  /** What a plot gives as the software that made it, near its start. */
  public static final String PLOT_MARK = "Acuity plot";

  private static final int BYTES_TO_TELL_BY = 256;

  private OverwriteGuard() {}

  /** Refuses an image's file as the place for a table, a saved blur or filter, or a plot. */
  public static void refuseImage(Path target) {
    if (Files.isRegularFile(target) && Files.isReadable(target)) {
      String start =
          new String(TextFiles.firstBytes(target, BYTES_TO_TELL_BY), StandardCharsets.ISO_8859_1);
      if ((ImageFiles.isTiff(start) || ImageFiles.isPhoto(start)) && !start.contains(PLOT_MARK)) {
        throw AcuityException.of(
            "%s is an image, which a table or a plot must not replace. Choose another name, or delete it first.",
            target);
      }
    }
  }
}
