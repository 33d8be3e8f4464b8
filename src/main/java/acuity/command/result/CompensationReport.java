package acuity.command.result;

import acuity.filter.Scale;
import acuity.measure.Estimate;
import acuity.measure.Measurement;
import acuity.psf.BandBlur;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.report.Figure;
import acuity.report.PlotSeries;
import acuity.report.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * What Compensate MTF did to one channel, and what it achieved.
 *
 * @param before the features as they were measured in the input, of which there may be none
 * @param after the same features in the result
 * @param scale the enlargement, by which frequencies in the result become those of the input
 */
public record CompensationReport(
    PlaneId place,
    BandBlur band,
    Psf predicted,
    double noiseDb,
    List<Measurement> before,
    List<Measurement> after,
    Scale scale) {

  /** Overshoot is sought this many EIFOVs from an edge. */
  private static final double OVERSHOOT_REACH = 5;

  /** The most features that are drawn. */
  private static final int PLOTTED = 2;

  /** The MTF of the plotted channels, before and after. */
  public static Figure figure(List<CompensationReport> channels) {
    List<Figure.Panel> panels = new ArrayList<>();
    for (CompensationReport channel : channels) {
      String label = channel.place.label();
      String title =
          (channel.after.isEmpty() ? "Predicted MTF" : "Measured MTF")
              + (label.isEmpty() ? "" : ", " + label)
              + (channel.after.size() > PLOTTED
                  ? ", " + PLOTTED + " of " + channel.after.size() + " features"
                  : "");
      panels.add(
          new Figure.Panel(
              title, MtfFigures.FREQUENCY, "MTF", channel.curves(), List.of(MtfFigures.NYQUIST)));
    }
    return new Figure("Compensation of " + channels.get(0).place.image(), panels);
  }

  public Row row() {
    boolean measured = !after.isEmpty();
    Estimate from = before.isEmpty() ? mtf50(band.psf()) : meanMtf50(before, Scale.ONE);
    Estimate to = measured ? meanMtf50(after, scale) : mtf50(predicted);
    return place
        .row()
        .with(band.row())
        .with("basis", measured ? "measured" : "predicted")
        .with("features", after.size())
        .with(Finding.columns("mtf50_before", from, 1))
        .with(Finding.columns("mtf50_after", to, 1))
        .with("noise_db", noiseDb)
        .with(
            "overshoot",
            measured
                ? after.stream().mapToDouble(Measurement::overshoot).average().orElseThrow()
                : Math.max(overshoot(predicted.x()), overshoot(predicted.y())));
  }

  private List<PlotSeries> curves() {
    if (after.isEmpty()) {
      return List.of(
          curve("before, x", PlotSeries.BLUE, band.psf().x()),
          curve("after, x", PlotSeries.RED, predicted.x()),
          curve("before, y", PlotSeries.BLUE, band.psf().y()).dashed(true),
          curve("after, y", PlotSeries.RED, predicted.y()).dashed(true));
    }
    List<PlotSeries> curves = new ArrayList<>();
    for (int i = 0; i < Math.min(PLOTTED, after.size()); i++) {
      String suffix = after.size() > 1 ? ", feature " + (i + 1) : "";
      PlotSeries from = MtfFigures.mtf("before" + suffix, PlotSeries.BLUE, before.get(i), 1);
      PlotSeries to =
          MtfFigures.mtf(
              "after" + suffix, PlotSeries.RED, after.get(i), scale.across(after.get(i).angle()));
      curves.addAll(List.of(from.dashed(i > 0), to.dashed(i > 0)));
    }
    return curves;
  }

  private static PlotSeries curve(String label, int hue, Lsf blur) {
    return MtfFigures.curve(
        MtfFigures.withMtf50(label, blur.mtf50()), hue, u -> Math.abs(blur.transfer(u)), 0, 1);
  }

  private static Estimate mtf50(Psf psf) {
    return new Estimate((psf.x().mtf50() + psf.y().mtf50()) / 2, Double.NaN);
  }

  private static Estimate meanMtf50(List<Measurement> features, Scale scale) {
    List<Estimate> all = new ArrayList<>();
    for (Measurement feature : features) {
      double factor = scale.across(feature.angle());
      all.add(new Estimate(factor * feature.mtf50().value(), factor * feature.mtf50().sd()));
    }
    return new Estimate(
        all.stream().mapToDouble(Estimate::value).sum() / all.size(),
        Math.sqrt(all.stream().mapToDouble(e -> e.sd() * e.sd()).sum()) / all.size());
  }

  private static double overshoot(Lsf blur) {
    double reach = OVERSHOOT_REACH * blur.eifov();
    double highest = 1;
    for (int i = 1; i <= 400; i++) {
      highest = Math.max(highest, blur.edge(reach * i / 400));
    }
    return highest - 1;
  }
}
