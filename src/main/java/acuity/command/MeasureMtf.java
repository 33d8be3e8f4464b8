package acuity.command;

import acuity.image.AcuityException;
import acuity.image.Encoding;
import acuity.image.Internal;
import acuity.image.Raster;
import acuity.image.Region;
import acuity.io.PsfFile;
import acuity.measure.MeasureMethod;
import acuity.measure.MeasureOptions;
import acuity.measure.Mtf;
import acuity.psf.Psf;
import acuity.report.Figure;
import acuity.report.Marks;
import acuity.report.Table;
import java.io.File;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Measures the MTF from edges or lines. Its outputs are {@code results} and {@code blur}. */
@Plugin(
    type = Command.class,
    name = "measure",
    label = "Measure MTF",
    description =
        "Measure the MTF from a slanted edge or line. Each plane and ROI gives a row, and edges of"
            + " two directions give a blur along x and one along y.",
    headless = true,
    visible = false)
public final class MeasureMtf extends AcuityCommand implements SeveralImages {
  @Parameter(label = "Image", description = "The image to measure.", persist = false)
  private Raster image;

  @Parameter(
      label = "ROI",
      description = Probe.ROI + " Without one, the whole image.",
      style = Key.REGIONS_STYLE,
      required = false,
      persist = false)
  private @Nullable String roi;

  @Parameter(
      label = "Feature",
      description = Probe.FEATURE,
      choices = {"auto", "edge", "line"},
      required = false,
      persist = false)
  private String feature = "auto";

  @Parameter(
      label = "Line width (pixels)",
      description = Probe.WIDTH,
      min = "0",
      attrs = @Attr(name = Key.WHEN, value = "feature=auto|line"),
      required = false,
      persist = false)
  private @Nullable Double width;

  @Parameter(
      label = "Method",
      description =
          "fit is the most accurate; polynomial follows Patra et al.; iso12233 is the standard.",
      choices = {"fit", "polynomial", "iso12233"},
      required = false,
      persist = false)
  private String method = "fit";

  @Parameter(
      label = "Mirror the steeper half",
      description = "Makes the LSF symmetric. It reads sharp on noisy or lopsided edges.",
      attrs = @Attr(name = Key.WHEN, value = "method=polynomial"),
      required = false,
      persist = false)
  private boolean mirror = true;

  @Parameter(
      label = "Encoding",
      description = Probe.ENCODING,
      choices = {"linear", "srgb", "gamma"},
      required = false,
      persist = false)
  private String encoding = "linear";

  @Parameter(
      label = "Gamma",
      description = Probe.GAMMA,
      min = "0.1",
      max = "10",
      attrs = @Attr(name = Key.WHEN, value = "encoding=gamma"),
      required = false,
      persist = false)
  private double gamma = 2.2;

  @Parameter(
      label = "Only channel",
      description = "The one channel to measure, from 1. Without it, all of them.",
      min = "1",
      required = false,
      persist = false)
  private @Nullable Integer channel;

  @Parameter(
      label = NoData.LABEL,
      description = NoData.DESCRIPTION,
      attrs = @Attr(name = Key.FORM, value = NoData.FORM),
      required = false,
      persist = false)
  private @Nullable String nodata;

  @Parameter(
      label = "Save PSF as",
      description = "A JSON file for the blur, pooled over all rows, that psf reads.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File save;

  @Parameter(
      label = Plots.LABEL,
      description = "A PNG file for the ESF, LSF and MTF.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File plot;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Psf blur;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Figure figure;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Marks marks;

  private List<Source> sources = List.of(action -> action.accept(required("image", image)));

  /** For SciJava, which then sets the keys. */
  public MeasureMtf() {}

  @Internal
  @Override
  public void setImages(List<Source> images) {
    sources = images;
  }

  @Override
  void execute() {
    Plots.check(plot);
    List<Region> regions = Probe.regions(roi);
    MeasureOptions options =
        Probe.options(feature, width)
            .withMethod(MeasureMethod.valueOf(method.toUpperCase(Locale.ROOT)))
            .withMirror(mirror);
    Encoding light = Probe.encoding(encoding, gamma);
    Findings findings = new Findings(this);
    for (Source source : sources) {
      findings.attempt(
          "",
          () ->
              source.use(
                  raster ->
                      measure(
                          new Probe(NoData.apply(nodata, raster), options, light),
                          regions,
                          findings)));
    }
    report(findings.all());
  }

  private void measure(Probe probe, List<Region> given, Findings findings) {
    Raster raster = probe.image();
    int channels = raster.axes().channels();
    if (channel != null && channel > channels) {
      throw AcuityException.of(
          "%s has no channel %d. Give one up to %d.", raster.name(), channel, channels);
    }
    List<Region> regions =
        given.isEmpty() ? List.of(Region.rectangle(0, 0, raster.width(), raster.height())) : given;
    int planes = raster.axes().planeCount();
    for (int plane = 0; plane < planes; plane++) {
      int number = raster.axes().channelOf(plane) + 1;
      if (channel == null || channel == number) {
        findings.measure(probe, Place.of(raster, plane), regions);
      }
      if (channel == null && raster.metadata().rgb() && number == channels) {
        findings.measure(probe, Place.luminanceOf(raster, plane - 2), regions);
      }
      host().report((plane + 1.0) / planes);
    }
  }

  private void report(List<Finding> findings) {
    List<Finding> pooled =
        findings.stream()
            .filter(f -> channel != null || !f.place().rgb() || f.place().isLuminance())
            .toList();
    pooled = pooled.isEmpty() ? findings : pooled;
    results = new Table(findings.stream().map(Finding::row).toList());
    marks = Findings.marks(findings);
    figure = Plots.saved(MtfFigures.of(findings), plot);
    blur = Mtf.psf(pooled.stream().map(Finding::measured).toList());
    if (save != null) {
      if (pooled.stream().map(f -> f.place().label()).distinct().count() > 1) {
        warn("The saved PSF pools several planes. If they differ, measure one at a time.");
      }
      PsfFile.write(save.toPath(), blur, pooled.stream().map(Finding::toString).toList());
    }
  }
}
