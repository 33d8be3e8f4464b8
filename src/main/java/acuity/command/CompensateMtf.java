package acuity.command;

import acuity.command.Compensator.Evidence;
import acuity.command.Compensator.Remedy;
import acuity.command.framework.Key;
import acuity.command.framework.SkippedInputs;
import acuity.command.option.GridKey;
import acuity.command.option.PlotKey;
import acuity.command.result.CompensationReport;
import acuity.command.result.Finding;
import acuity.command.result.FindingCollector;
import acuity.command.result.PlaneId;
import acuity.command.result.PlaneSurvey;
import acuity.command.result.RoiMeasurer;
import acuity.design.Design;
import acuity.design.DesignedFilter;
import acuity.filter.Scale;
import acuity.image.AcuityException;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.Region;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.measure.Mtf;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import acuity.report.Figure;
import acuity.report.OverlayMarks;
import acuity.report.Table;
import acuity.restore.Deconvolution;
import acuity.restore.Deconvolved;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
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
        "Measure the blur, undo it, and measure again. Each channel's blur comes from the ROI or"
            + " from a survey of the image, unless one is given, and the whole image is restored within the noise limit.",
    headless = true,
    visible = false)
public final class CompensateMtf extends FilterCommand {
  /** The noise limit where the user gives none, in decibels. */
  private static final double DEFAULT_NOISE = 10;

  /** The least error in a noisy image may come from smoothing, but this command is to sharpen. */
  private static final double LEAST_DEFAULT_NOISE = 5;

  private static final int MAX_ITERATIONS = 30;
  private static final int MAX_PLOTTED_CHANNELS = 6;

  /** The most surveyed features that are measured again. */
  private static final int MAX_JUDGES = 16;

  /** The part of the time that goes into a survey. */
  private static final double SURVEYING = 0.7;

  @Parameter(label = "Image", description = "The image to sharpen.", persist = false)
  private Raster image;

  @Parameter(
      label = "ROI",
      description = RoiMeasurer.ROI + " Beside a given blur, it only measures before and after.",
      style = Key.REGIONS_STYLE,
      required = false,
      persist = false)
  private @Nullable String roi;

  @Parameter(
      label = "Feature",
      description = RoiMeasurer.FEATURE,
      choices = {"auto", "edge", "line"},
      attrs = @Attr(name = Key.WHEN, value = "roi"),
      required = false,
      persist = false)
  private String feature = "auto";

  @Parameter(
      label = "Line width (pixels)",
      description = RoiMeasurer.WIDTH,
      min = "0",
      attrs = @Attr(name = Key.WHEN, value = "feature=auto|line"),
      required = false,
      persist = false)
  private @Nullable Double width;

  @Parameter(
      label = "Grid",
      description = "Lets a surveyed blur vary between so many cells, as in 3 or 4x3.",
      attrs = @Attr(name = Key.FORM, value = GridKey.FORM),
      required = false,
      persist = false)
  private @Nullable String grid;

  @Parameter(
      label = "Slice",
      description = "The slice of a stack in which the blur is measured.",
      min = "1",
      required = false,
      persist = false)
  private int slice = 1;

  @Parameter(
      label = "Frame",
      description = "The frame of a series in which the blur is measured.",
      min = "1",
      required = false,
      persist = false)
  private int frame = 1;

  @Parameter(
      label = "Encoding",
      description = RoiMeasurer.ENCODING,
      choices = {"linear", "srgb", "gamma"},
      required = false,
      persist = false)
  private String encoding = "linear";

  @Parameter(
      label = "Gamma",
      description = RoiMeasurer.GAMMA,
      min = "0.1",
      max = "10",
      attrs = @Attr(name = Key.WHEN, value = "encoding=gamma"),
      required = false,
      persist = false)
  private double gamma = 2.2;

  @Parameter(
      label = "White level",
      description = RoiMeasurer.WHITE,
      min = "0.001",
      attrs = @Attr(name = Key.WHEN, value = "encoding=srgb"),
      required = false,
      persist = false)
  private @Nullable Double white;

  @Parameter(
      label = "Method",
      description = "How the blur is undone. mmse has the least error at equal noise gain.",
      choices = {"mmse", "mif", "wiener", "gyration", "riemer", "haze"},
      required = false,
      persist = false)
  private String method = "mmse";

  @Parameter(
      label = PlotKey.LABEL,
      description = "A PNG file for the MTF before and after.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File plot;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Figure figure;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable OverlayMarks marks;

  /** For SciJava, which then sets the keys. */
  public CompensateMtf() {}

  @Override
  protected void execute() {
    PlotKey.check(plot);
    List<Region> regions = RoiMeasurer.regions(roi);
    List<BandBlur> given = bandOfEachPlane(required("image", image).metadata());
    Scale scale = scale().orElse(Scale.ONE);
    boolean surveys = regions.isEmpty() && given.isEmpty();
    if (grid != null && !surveys) {
      warn("grid is ignored: it applies only with no ROI and no blur.");
    }
    if (given.isEmpty() && image.axes().slices() > 1) {
      warn(
          "The blur of slice "
              + slice
              + " is undone in all "
              + image.axes().slices()
              + " slices, so sharper ones will ring. If the focus varies, set slice to the sharpest.");
    }
    // A border of zeros is no part of a scene that is measured, unless an ROI takes it in.
    boolean measuresScene =
        surveys
            || (!regions.isEmpty()
                && regions.stream().noneMatch(region -> region.holds(image.plane(0), 0)));
    Raster input = measuresScene ? withoutCollar(image) : masked(image);
    ImageMetadata metadata = describe(scale.geometry().describe(input.metadata()), "compensated");
    RoiMeasurer probe =
        new RoiMeasurer(
            input,
            RoiMeasurer.options(feature, width),
            RoiMeasurer.encoding(encoding, gamma, white));
    Map<PlaneId, Evidence> found = surveys ? survey(probe) : measure(probe, regions);
    Compensator compensator =
        new Compensator(
            probe, scale, metadata.type(), (psf, light) -> remedy(psf, light, scale), this::warn);

    List<CompensationReport> channels = new ArrayList<>();
    IntFunction<Plane> restored =
        plane -> {
          PlaneId place = measuredPlace(input, input.axes().channelOf(plane));
          Evidence evidence = found.get(place);
          if (!given.isEmpty()) {
            evidence =
                new Evidence(given.get(plane), evidence == null ? List.of() : evidence.features());
          } else if (evidence == null) {
            warn(place + " could not be measured, and is left as blurred as it was.");
            return compensator.resample(plane);
          }
          Remedy remedy = compensator.restore(plane, evidence.band());
          if (plane == place.plane()) {
            channels.add(compensator.judge(place, evidence, remedy));
          }
          return remedy.plane();
        };
    List<Plane> planes = planEach(input.axes().planeCount(), restored);
    long saturated = deliver(metadata, planes::get, host().part(surveys ? SURVEYING : 0, 1));
    results =
        new Table(
            channels.stream()
                .map(c -> c.row().with("method", method).with("saturated", (double) saturated))
                .toList());
    marks =
        FindingCollector.marks(
            found.values().stream().flatMap(evidence -> evidence.features().stream()).toList());
    figure =
        PlotKey.saved(
            CompensationReport.figure(
                channels.subList(0, Math.min(MAX_PLOTTED_CHANNELS, channels.size()))),
            plot);
  }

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
      haze.warnings().forEach(this::warn);
      return new Remedy(haze.plane(), haze.after(), haze.noiseGainDb());
    }
    Design design = design(method, psf);
    DesignedFilter plan = (adapts(method) ? design.noiseOf(light) : design).plan();
    double gain = plan.x().noiseDb() + plan.y().noiseDb();
    if (noise == null && gain > limit) {
      plan = design.noiseLimitDb(limit).plan();
    } else if (adapts(method) && gain < LEAST_DEFAULT_NOISE) {
      plan = design.noiseLimitDb(LEAST_DEFAULT_NOISE).plan();
    }
    plan.warnings().forEach(this::warn);
    return new Remedy(
        plan.filter().apply(light),
        Psf.of(plan.x().after(), plan.y().after()),
        plan.x().noiseDb() + plan.y().noiseDb());
  }

  private Map<PlaneId, Evidence> survey(RoiMeasurer probe) {
    GridKey division = GridKey.parse(grid);
    Map<PlaneId, Evidence> found = new LinkedHashMap<>();
    SkippedInputs refusals = new SkippedInputs();
    int channels = probe.image().axes().channels();
    for (int channel = 0; channel < channels; channel++) {
      PlaneId place = measuredPlace(probe.image(), channel);
      Progress part = host().part(0, SURVEYING).step(channel, channels);
      refusals.attempt(
          place.toString(),
          () -> {
            PlaneSurvey surveyed = PlaneSurvey.of(probe, place, division, part);
            surveyed.warnings().forEach(warning -> warn(place + ": " + warning));
            found.put(place, new Evidence(surveyed.band(), surveyed.mostPrecise(MAX_JUDGES)));
          });
    }
    refusals.report(this, !found.isEmpty());
    probe.encodingDoubt().ifPresent(this::warn);
    return found;
  }

  private Map<PlaneId, Evidence> measure(RoiMeasurer probe, List<Region> regions) {
    Map<PlaneId, Evidence> found = new LinkedHashMap<>();
    if (regions.isEmpty()) {
      return found;
    }
    FindingCollector findings = new FindingCollector(this, new SkippedInputs());
    for (int channel = 0; channel < probe.image().axes().channels(); channel++) {
      findings.measure(probe, measuredPlace(probe.image(), channel), regions);
    }
    findings.all().stream()
        .collect(Collectors.groupingBy(Finding::place, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (place, own) ->
                found.put(
                    place,
                    new Evidence(
                        BandBlur.of(Mtf.psf(own.stream().map(Finding::measured).toList())), own)));
    return found;
  }

  private PlaneId measuredPlace(Raster input, int channel) {
    if (slice > input.axes().slices() || frame > input.axes().frames()) {
      throw AcuityException.of(
          "%s has no slice %d in frame %d. Give a slice up to %d and a frame up to %d.",
          input.name(), slice, frame, input.axes().slices(), input.axes().frames());
    }
    return PlaneId.of(input, input.axes().plane(channel, slice - 1, frame - 1));
  }
}
