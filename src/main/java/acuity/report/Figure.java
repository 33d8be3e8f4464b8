package acuity.report;

import acuity.image.Internal;
import java.util.List;

/** Plots that are shown side by side under one title. */
@Internal
public record Figure(String title, List<Panel> panels, List<FieldMap> maps) {
  public Figure(String title, List<Panel> panels) {
    this(title, panels, List.of());
  }

  /**
   * A value for each cell of an image, in reading order, with NaN where there is none.
   *
   * @param aspect the image's width over its height
   * @param doubtful for each cell, whether its value comes with a warning
   */
  public record FieldMap(
      String title, double aspect, int columns, List<Double> values, List<Boolean> doubtful) {}

  /** One plot. Its axes cover its series, and its guides mark places on the x axis. */
  public record Panel(
      String title, String xLabel, String yLabel, List<PlotSeries> series, List<Guide> guides) {}

  /** A labelled vertical line, such as Nyquist. */
  public record Guide(String label, double x) {}
}
