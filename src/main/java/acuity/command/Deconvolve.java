package acuity.command;

import acuity.image.Metadata;
import acuity.image.Raster;
import acuity.psf.Psf;
import acuity.report.Row;
import acuity.report.Table;
import acuity.restore.Clip;
import acuity.restore.Deconvolution;
import acuity.restore.Deconvolved;
import acuity.restore.Haze;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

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

  @Parameter(label = "Image", description = "The image to sharpen.", persist = false)
  private Raster image;

  @Parameter(
      label = "Method",
      description = "haze is the iteration of Patra et al.",
      choices = {"haze"},
      required = false,
      persist = false)
  private String method = "haze";

  @Parameter(
      label = "Iterations",
      description = "The most iterations to run.",
      min = "1",
      required = false,
      persist = false)
  private int iterations = 10;

  @Parameter(
      label = "Tolerance",
      description = "Stop when the relative change is under this. 0 runs every iteration.",
      min = "0",
      required = false,
      persist = false)
  private double tolerance = 0;

  @Parameter(
      label = "Noise limit (dB)",
      description = "Stop when the variance of white noise has risen by this much.",
      required = false,
      persist = false)
  private @Nullable Double noise;

  @Parameter(
      label = "Clip",
      description = "Sets negative values to zero. auto does so if the input has none.",
      choices = {"auto", "zero", "none"},
      required = false,
      persist = false)
  private String clip = "auto";

  /** For SciJava, which then sets the keys. */
  public Deconvolve() {}

  @Override
  void execute() {
    Raster input = masked(required("image", image));
    List<Band> bands = bandOfEachPlane(input.metadata());
    if (bands.isEmpty()) {
      throw noBlur();
    }
    Metadata metadata = describe(input.metadata(), method);
    int count = input.axes().planeCount();
    List<Deconvolved> planes = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Deconvolved plane =
          haze(bands.get(i).psf())
              .prepare(
                  input.plane(i), host().part(PLANNING * i / count, PLANNING * (i + 1) / count));
      plane.warnings().forEach(this::warn);
      planes.add(plane);
      rows.add(Place.of(input, i).row().with(columns(plane)));
    }
    long saturated = deliver(metadata, i -> planes.get(i).plane(), host().part(PLANNING, 1));
    results =
        new Table(rows.stream().map(row -> row.with("saturated", (double) saturated)).toList());
  }

  private Haze haze(Psf blur) {
    return Deconvolution.haze(blur)
        .iterations(iterations)
        .tolerance(tolerance)
        .clip(Clip.valueOf(clip.toUpperCase(Locale.ROOT)))
        .noiseLimitDb(noise == null ? Double.POSITIVE_INFINITY : noise);
  }

  private Row columns(Deconvolved plane) {
    return Row.empty()
        .with("method", method)
        .with("iterations", plane.iterations())
        .with("stopped_by", plane.stop().name().toLowerCase(Locale.ROOT))
        .with("clip", plane.clipped() ? "zero" : "none")
        .with("noise_db", plane.noiseGainDb());
  }
}
