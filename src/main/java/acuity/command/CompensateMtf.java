package acuity.command;

import acuity.design.Design;
import acuity.design.Designed;
import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.image.AcuityException;
import acuity.image.Metadata;
import acuity.image.Plane;
import acuity.image.Planes;
import acuity.image.Raster;
import acuity.image.Region;
import acuity.image.UsageException;
import acuity.measure.Measurement;
import acuity.measure.Mtf;
import acuity.psf.Psf;
import acuity.report.Figure;
import acuity.report.Marks;
import acuity.report.Table;
import acuity.restore.Deconvolution;
import acuity.restore.Deconvolved;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Measures the blur and undoes it. Its outputs are {@code result} and {@code results}. */
@Plugin(
    type = Command.class,
    name = "compensate",
    label = "Compensate MTF",
    description =
        "Measure the blur, undo it, and measure again. Each channel has its own blur, from the ROI"
            + " unless one is given, and the whole image is restored within the noise limit.",
    headless = true,
    visible = false)
public final class CompensateMtf extends FilterCommand {
  /** The noise limit where the user gives none, in decibels. */
  private static final double DEFAULT_NOISE = 10;

  /** The least error in a noisy image may come from smoothing, but this command is to sharpen. */
  private static final double LEAST_DEFAULT_NOISE = 5;

  private static final int MAX_ITERATIONS = 30;
  private static final int MAX_PLOTTED_CHANNELS = 6;

  @Parameter(label = "Image", description = "The image to sharpen.", persist = false)
  private Raster image;

  @Parameter(
      label = "ROI",
      description = Probe.ROI + " Beside a given blur, it only measures before and after.",
      style = Key.REGIONS_STYLE,
      required = false,
      persist = false)
  private @Nullable String roi;

  @Parameter(
      label = "Feature",
      description = Probe.FEATURE,
      choices = {"auto", "edge", "line"},
      attrs = @Attr(name = Key.WHEN, value = "roi"),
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
      label = "Slice",
      description = "The slice of a stack in which the ROI is measured.",
      min = "1",
      attrs = @Attr(name = Key.WHEN, value = "roi"),
      required = false,
      persist = false)
  private int slice = 1;

  @Parameter(
      label = "Frame",
      description = "The frame of a series in which the ROI is measured.",
      min = "1",
      attrs = @Attr(name = Key.WHEN, value = "roi"),
      required = false,
      persist = false)
  private int frame = 1;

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
      label = "Method",
      description = "How the blur is undone. mmse has the least error at equal noise gain.",
      choices = {"mmse", "mif", "wiener", "gyration", "riemer", "haze"},
      required = false,
      persist = false)
  private String method = "mmse";

  @Parameter(
      label = Plots.LABEL,
      description = "A PNG file for the MTF before and after.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File plot;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Figure figure;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Marks marks;

  /** For SciJava, which then sets the keys. */
  public CompensateMtf() {}

  @Override
  boolean usesWholePsfImage() {
    return method.equals("haze");
  }

  @Override
  void execute() {
    Plots.check(plot);
    List<Region> regions = Probe.regions(roi);
    List<Band> given = bandOfEachPlane(required("image", image).metadata());
    Scale scale = scale().orElse(Scale.ONE);
    if (regions.isEmpty() && given.isEmpty()) {
      throw new UsageException(
          "The blur is not known. Give an ROI round a slanted edge or line, or a blur such as sigma.");
    }
    Raster input = withoutCollar(image, regions);
    Metadata metadata = describe(scale.geometry().describe(input.metadata()), "compensated");
    Probe probe = new Probe(input, Probe.options(feature, width), Probe.encoding(encoding, gamma));
    List<Finding> found = regions.isEmpty() ? List.of() : measure(probe, regions);

    List<Compensation> channels = new ArrayList<>();
    IntFunction<Plane> restored =
        plane -> {
          Place place = measuredPlace(input, input.axes().channelOf(plane));
          List<Finding> own = found.stream().filter(f -> f.place().equals(place)).toList();
          List<Measurement> before = own.stream().map(Finding::measured).toList();
          if (given.isEmpty() && own.isEmpty()) {
            warn(place + " could not be measured, and is left as blurred as it was.");
            return resampled(input.plane(plane), scale);
          }
          Psf psf = given.isEmpty() ? Mtf.psf(before) : given.get(plane).psf();
          Remedy remedy = remedy(psf, probe.light(plane), scale);
          remedy.warnings().forEach(this::warn);
          Plane encoded = probe.encoding().encode(remedy.plane(), input.type());
          if (plane == place.plane()) {
            List<Measurement> after =
                measureAgain(probe, Planes.asStored(encoded, metadata.type()), own, scale);
            channels.add(
                new Compensation(
                    place, psf, remedy.after(), remedy.noiseDb(), before, after, scale));
          }
          return encoded;
        };
    List<Plane> planes = planEach(input.axes().planeCount(), restored);
    long saturated = deliver(metadata, planes::get, host());
    results =
        new Table(
            channels.stream()
                .map(c -> c.row().with("method", method).with("saturated", (double) saturated))
                .toList());
    marks = Findings.marks(found);
    figure =
        Plots.saved(
            Compensation.figure(
                channels.subList(0, Math.min(MAX_PLOTTED_CHANNELS, channels.size()))),
            plot);
  }

  /** A restored plane, with the blur and the noise gain that are predicted for it. */
  private record Remedy(Plane plane, Psf after, double noiseDb, List<String> warnings) {}

  private Remedy remedy(Psf psf, Plane light, Scale scale) {
    double limit = noise == null ? DEFAULT_NOISE : noise;
    if (method.equals("haze")) {
      if (!scale.equals(Scale.ONE)) {
        throw new UsageException(
            "The haze method cannot resample. Leave scale out, or choose mmse.");
      }
      Deconvolved haze =
          Deconvolution.haze(psf)
              .iterations(MAX_ITERATIONS)
              .noiseLimitDb(limit)
              .prepare(light, host().part(0, 0));
      return new Remedy(haze.plane(), haze.after(), haze.noiseGainDb(), haze.warnings());
    }
    Design design = design(method, psf);
    Designed plan = (adapts(method) ? design.noiseOf(light) : design).plan();
    double gain = plan.x().noiseDb() + plan.y().noiseDb();
    if (noise == null && gain > limit) {
      plan = design.noiseLimitDb(limit).plan();
    } else if (adapts(method) && gain < LEAST_DEFAULT_NOISE) {
      plan = design.noiseLimitDb(LEAST_DEFAULT_NOISE).plan();
    }
    return new Remedy(
        plan.filter().apply(light),
        Psf.of(plan.x().after(), plan.y().after()),
        plan.x().noiseDb() + plan.y().noiseDb(),
        plan.warnings());
  }

  private static Plane resampled(Plane plane, Scale scale) {
    return Filter.of(Kernel.cubic(-0.5)).scale(scale.x(), scale.y()).apply(plane);
  }

  /** A border of zeros is no part of a scene that is measured, unless an ROI takes it in. */
  private Raster withoutCollar(Raster input, List<Region> regions) {
    if (regions.isEmpty()
        || !hasUntaggedCollar(input)
        || regions.stream().anyMatch(region -> region.holds(input.plane(0), 0))) {
      return masked(input);
    }
    warn("The border of zeros is taken as no-data. If it is data, set nodata to none.");
    return input.withNoData(0);
  }

  private List<Finding> measure(Probe probe, List<Region> regions) {
    Findings findings = new Findings(this);
    for (int channel = 0; channel < probe.image().axes().channels(); channel++) {
      findings.measure(probe, measuredPlace(probe.image(), channel), regions);
    }
    return findings.all();
  }

  private Place measuredPlace(Raster input, int channel) {
    if (slice > input.axes().slices() || frame > input.axes().frames()) {
      throw AcuityException.of(
          "%s has no slice %d in frame %d. Give a slice up to %d and a frame up to %d.",
          input.name(), slice, frame, input.axes().slices(), input.axes().frames());
    }
    return Place.of(input, input.axes().plane(channel, slice - 1, frame - 1));
  }

  private List<Measurement> measureAgain(
      Probe probe, Plane stored, List<Finding> before, Scale scale) {
    Plane restored = probe.encoding().decode(stored, probe.image().type());
    try {
      return before.stream().map(finding -> probe.measureScaled(restored, finding, scale)).toList();
    } catch (AcuityException e) {
      warn("The result could not be measured, so its figures are predictions. " + e.getMessage());
      return List.of();
    }
  }
}
