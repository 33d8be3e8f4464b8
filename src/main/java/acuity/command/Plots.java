package acuity.command;

import acuity.image.UsageException;
import acuity.io.plot.FigurePainter;
import acuity.report.Figure;
import java.io.File;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The key {@code plot}. */
final class Plots {
  static final String LABEL = "Save plot as";

  private Plots() {}

  /** Refuses a wrong name before the work is done. */
  static void check(@Nullable File file) {
    if (file != null && !file.getName().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw UsageException.of("A plot is saved as PNG. End the name %s with .png.", file.getName());
    }
  }

  /** The figure, after it has been saved if the user asks for that. */
  static Figure saved(Figure figure, @Nullable File file) {
    if (file != null) {
      FigurePainter.save(file.toPath(), figure);
    }
    return figure;
  }
}
