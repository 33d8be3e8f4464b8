package acuity.report;

import acuity.image.Internal;
import java.util.List;

/** Plots that are shown side by side under one title. */
@Internal
public record Figure(String title, List<Panel> panels) {
  /** One plot. Its axes cover its series, and its guides mark places on the x axis. */
  public record Panel(
      String title, String xLabel, String yLabel, List<Series> series, List<Guide> guides) {}

  /** A labelled vertical line, such as Nyquist. */
  public record Guide(String label, double x) {}
}
