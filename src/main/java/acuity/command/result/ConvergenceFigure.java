package acuity.command.result;

import acuity.filter.RestoredPlane;
import acuity.image.Raster;
import acuity.report.Figure;
import acuity.report.Figure.Panel;
import acuity.report.PlotSeries;
import acuity.restore.Deconvolved;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The plot of how a deconvolution converged on the first few planes of an image. */
public final class ConvergenceFigure {
  public static final int MOST_PLANES = 4;

  private ConvergenceFigure() {}

  public static Figure of(Raster image, List<RestoredPlane> planes) {
    List<PlotSeries> residuals = new ArrayList<>();
    List<PlotSeries> changes = new ArrayList<>();
    for (int i = 0; i < Math.min(MOST_PLANES, planes.size()); i++) {
      PlaneId place = PlaneId.of(image, i);
      int hue = place.hue(i);
      Deconvolved.History history = ((Deconvolved) planes.get(i)).history();
      String label = place.label();
      residuals.add(curve(label.isEmpty() ? "residual" : label, hue, history.residuals(), v -> v));
      double[] ends = {0, Math.max(1, history.residuals().size())};
      double[] level = {history.noise(), history.noise()};
      residuals.add(PlotSeries.line(i == 0 ? "noise level" : "", hue, ends, level).dashed(true));
      changes.add(curve(label, hue, history.changes(), Math::log10));
    }
    return new Figure(
        "Convergence of " + image.name(),
        List.of(
            new Panel("Residual", "Iteration", "RMS (grey levels)", residuals, List.of()),
            new Panel("Change", "Iteration", "log10 of the relative change", changes, List.of())));
  }

  private static PlotSeries curve(
      String label, int hue, List<Double> values, DoubleUnaryOperator scale) {
    double[] y = values.stream().mapToDouble(v -> v).map(scale).toArray();
    int[] shown = IntStream.range(0, y.length).filter(i -> Double.isFinite(y[i])).toArray();
    double[] xs = IntStream.of(shown).mapToDouble(i -> i + 1).toArray();
    double[] ys = IntStream.of(shown).mapToDouble(i -> y[i]).toArray();
    return shown.length == 1
        ? PlotSeries.dots(label, hue, xs, ys)
        : PlotSeries.line(label, hue, xs, ys);
  }
}
