package acuity.command.option;

import acuity.image.UsageException;
import acuity.io.ImageFormats;
import acuity.io.plot.FigurePainter;
import acuity.report.Figure;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** The key {@code plot}. */
public final class PlotKey {

  private PlotKey() {}

  /** Refuses a wrong name before the work is done. */
  public static void check(@Nullable File file) {
    if (file != null && !ImageFormats.PNG.matchesName(file.toPath())) {
      throw UsageException.of("A plot is saved as PNG. End the name %s with .png.", file.getName());
    }
  }

  /** The figure, after it has been saved if the user asks for that. */
  public static Figure saved(Figure figure, @Nullable File file) {
    if (file != null) {
      FigurePainter.save(file.toPath(), figure);
    }
    return figure;
  }
}
