package acuity.command;

import acuity.command.framework.Key;
import acuity.command.option.PlotKey;
import acuity.command.result.ConvergenceFigure;
import acuity.command.result.PlaneId;
import acuity.image.GridMap;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.plane.Plane;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import acuity.report.Figure;
import acuity.report.Row;
import acuity.report.Table;
import acuity.restore.Clip;
import acuity.restore.Deconvolution;
import acuity.restore.Deconvolved;
import acuity.restore.Iterative;
import acuity.restore.Wiener;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Undoes a known blur. Its outputs are {@code result} and {@code results}. */
@Plugin(
    type = Command.class,
    name = "deconvolve",
    label = "Haze Deconvolution",
    description = "Undo a known blur by deconvolution. Each plane is treated on its own.",
    headless = true,
    visible = false)
public final class Deconvolve extends BlurCommand {
  /** The part of the time that goes into deciding when to stop. */
  private static final double PLANNING = 0.2;

  private static final double HIGH_GAIN_DB = 30;

  private static final String ITERATIVE = "method=haze|lucy";

  @Parameter(label = "Image", description = "The image to sharpen.", persist = false)
  private Raster image;

  @Parameter(
      label = "Method",
      description =
          "haze is the iteration of Patra et al., wiener a single pass, and lucy Richardson-Lucy.",
      choices = {"haze", "wiener", "lucy"},
      required = false,
      persist = false)
  private String method = "haze";

  @Parameter(
      label = "Iterations",
      description =
          "The most iterations to run. With no limit given, they stop at the noise level.",
      attrs = @Attr(name = Key.WHEN, value = ITERATIVE),
      min = "1",
      required = false,
      persist = false)
  private @Nullable Integer iterations;

  @Parameter(
      label = "Tolerance",
      description = "Stop when the relative change is under this. 0 never does.",
      attrs = @Attr(name = Key.WHEN, value = ITERATIVE),
      min = "0",
      required = false,
      persist = false)
  private double tolerance = 0;

  @Parameter(
      label = "Noise-to-signal ratio",
      description =
          "Lower is sharper and noisier; try 0.01. Without it or noise, it suits the image's noise.",
      min = "0",
      attrs = @Attr(name = Key.WHEN, value = "method=wiener"),
      required = false,
      persist = false)
  private @Nullable Double ratio;

  @Parameter(
      label = "Noise limit (dB)",
      description = "The highest gain in the variance of white noise, both axes together.",
      required = false,
      persist = false)
  private @Nullable Double noise;

  @Parameter(
      label = "Clip",
      description = "Sets negative values to zero. auto does so if the input has none.",
      choices = {"auto", "zero", "none"},
      attrs = @Attr(name = Key.WHEN, value = "method=haze"),
      required = false,
      persist = false)
  private String clip = "auto";

  @Parameter(
      label = "Show convergence",
      description = "In ImageJ, plot the residual and the change of each iteration.",
      attrs = @Attr(name = Key.WHEN, value = ITERATIVE),
      required = false,
      persist = false)
  private boolean convergence;

  @Parameter(
      label = PlotKey.LABEL,
      description = "A PNG file for the plot of the convergence.",
      style = FileWidget.SAVE_STYLE,
      attrs = @Attr(name = Key.WHEN, value = ITERATIVE),
      required = false,
      persist = false)
  private @Nullable File plot;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Figure figure;

  /** For SciJava, which then sets the keys. */
  public Deconvolve() {}

  @Override
  protected void execute() {
    PlotKey.check(plot);
    Raster input = masked(required("image", image));
    List<BandBlur> bands = bandOfEachPlane(input.metadata());
    if (bands.isEmpty()) {
      throw noBlur();
    }
    ImageMetadata metadata = describe(input.metadata(), method);
    int count = input.axes().planeCount();
    List<Deconvolved> planes =
        planEach(
            count,
            i ->
                warnedOf(
                    prepare(
                        bands.get(i).psf(),
                        input.plane(i),
                        isPlotted(i),
                        host().part(0, PLANNING).step(i, count))));
    List<Plane> restored =
        planEach(
            count,
            i ->
                bands
                    .get(i)
                    .restored(
                        planes.get(i).plane(),
                        psf ->
                            warnedOf(
                                    prepare(
                                        psf,
                                        input.plane(i),
                                        false,
                                        host().part(PLANNING, PLANNING)))
                                .plane(),
                        GridMap.IDENTITY));
    long saturated = deliver(metadata, restored::get, host().part(PLANNING, 1));
    figure = isPlotted(0) ? PlotKey.saved(ConvergenceFigure.of(input, planes), plot) : null;
    results =
        new Table(
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        PlaneId.of(input, i)
                            .row()
                            .with(bands.get(i).row())
                            .with(columns(planes.get(i)))
                            .with("saturated", (double) saturated))
                .toList());
  }

  private Deconvolved warnedOf(Deconvolved plane) {
    plane.warnings().forEach(this::warn);
    if (noise == null
        && iterations == null
        && ratio == null
        && plane.noiseGainDb() > HIGH_GAIN_DB) {
      warn(
          "The image has so little noise that fine detail is amplified very much, and it will ring if it is sharper than the blur. If it does, set a noise limit.");
    }
    return plane;
  }

  private boolean isPlotted(int plane) {
    return (convergence || plot != null)
        && !method.equals("wiener")
        && plane < ConvergenceFigure.MOST_PLANES;
  }

  private Deconvolved prepare(Psf blur, Plane plane, boolean plotted, Progress progress) {
    double limit = noise == null ? Double.POSITIVE_INFINITY : noise;
    if (method.equals("wiener")) {
      Wiener wiener = Deconvolution.wiener(blur).noiseLimitDb(limit);
      return (ratio == null ? wiener : wiener.ratio(ratio)).prepare(plane, progress);
    }
    Iterative<?> iteration =
        method.equals("lucy")
            ? Deconvolution.lucy(blur)
            : Deconvolution.haze(blur).clip(Clip.valueOf(clip.toUpperCase(Locale.ROOT)));
    return (iterations == null ? iteration : iteration.iterations(iterations))
        .tolerance(tolerance)
        .noiseLimitDb(limit)
        .prepare(plane, plotted, progress);
  }

  private Row columns(Deconvolved plane) {
    Row row = Row.empty().with("method", method);
    if (method.equals("wiener")) {
      row = row.with("ratio", plane.ratio());
    } else {
      row =
          row.with("iterations", plane.iterations())
              .with("stopped_by", plane.stop().name().toLowerCase(Locale.ROOT));
    }
    if (method.equals("haze")) {
      row = row.with("clip", plane.clipped() ? "zero" : "none");
    }
    return row.with("noise_db", plane.noiseGainDb());
  }
}
