package acuity.command;

import acuity.image.Raster;
import acuity.io.PsfTableFile;
import acuity.io.plot.Pictures;
import acuity.measure.MeasureOptions;
import acuity.psf.Psf;
import acuity.psf.PsfTable;
import acuity.report.FoundRegions;
import acuity.report.Row;
import acuity.report.Table;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/**
 * Finds and measures an image's edges and lines. Its outputs are {@code results}, {@code features},
 * {@code rejections}, {@code cells}, and the first plane's {@code blur}.
 */
@Plugin(
    type = Command.class,
    name = "survey",
    label = "Survey MTF",
    description =
        "Find the edges and lines, and pool their MTFs. It gives a blur along x and one along y, with"
            + " the evidence. The figure and the overlay are those of the first plane.",
    headless = true,
    visible = false)
public final class SurveyMtf extends MeasuringCommand {
  @Parameter(
      label = "Grid",
      description = "Also maps the blur in so many cells, as in 3 or 4x3.",
      attrs = @Attr(name = Key.FORM, value = Grid.FORM),
      required = false,
      persist = false)
  private @Nullable String grid;

  @Parameter(
      label = "Add to PSF table",
      description = "A JSON file that psf reads. It is made if it is missing.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File save;

  @Parameter(
      label = "Bands",
      description = "A name in the table for each channel. Without them, their numbers.",
      attrs = {@Attr(name = Key.WHEN, value = "save"), @Attr(name = Key.FORM, value = "B[,B...]")},
      required = false,
      persist = false)
  private @Nullable String bands;

  @Parameter(
      label = "Label",
      description = "The acquisition's name in the table. Without it, the image's name.",
      attrs = @Attr(name = Key.WHEN, value = "save"),
      required = false,
      persist = false)
  private @Nullable String label;

  @Parameter(
      label = "Date",
      description = "The acquisition's date in the table.",
      attrs = {
        @Attr(name = Key.WHEN, value = "save"),
        @Attr(name = Key.FORM, value = Acquisition.DATE_FORM)
      },
      required = false,
      persist = false)
  private @Nullable String date;

  @Parameter(
      label = "Save overlay as",
      description = "A PNG file of the image with its features.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File overlay;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Table features;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Table rejections;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Table cells;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Psf blur;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable FoundRegions regions;

  /** For SciJava, which then sets the keys. */
  public SurveyMtf() {}

  @Override
  void execute() {
    Plots.check(overlay);
    Grid division = Grid.parse(grid);
    Acquisition acquisition = Acquisition.of(bands, label, date);
    PsfTable table =
        save != null && save.exists() ? PsfTableFile.read(save.toPath()) : PsfTable.EMPTY;
    List<Surveyed> all = new ArrayList<>();
    Refusals refusals = new Refusals();
    forEachImage(
        MeasureOptions.defaults(),
        refusals,
        probe -> survey(withoutCollar(probe), division, refusals, all));
    refusals.report(this, !all.isEmpty());

    results = table(all, surveyed -> List.of(surveyed.row()));
    features = table(all, Surveyed::featureRows);
    rejections = table(all, Surveyed::rejectionRows);
    cells = grid == null ? null : table(all, Surveyed::cellRows);
    SurveyEvidence evidence = new SurveyEvidence(all.get(0));
    blur = all.get(0).blur().psf();
    marks = evidence.marks();
    regions = evidence.regions();
    figure = Plots.saved(evidence.figure(), plot);
    if (save != null) {
      PsfTableFile.write(save.toPath(), extended(table, all, acquisition));
    }
  }

  private Probe withoutCollar(Probe probe) {
    Raster raster = probe.image();
    if (!NoData.hasUntaggedCollar(nodata, raster)) {
      return probe;
    }
    warn(NoData.COLLAR_TAKEN);
    return new Probe(raster.withNoData(0), probe.options(), probe.encoding());
  }

  private void survey(Probe probe, Grid division, Refusals refusals, List<Surveyed> all) {
    Raster raster = probe.image();
    int planes = raster.axes().planeCount();
    for (int plane = 0; plane < planes; plane++) {
      Place place = Place.of(raster, plane);
      if (isWanted(raster, plane)) {
        refusals.attempt(
            place.toString(),
            () -> {
              Surveyed surveyed =
                  Surveyed.of(probe, place, division, host().step(place.plane(), planes));
              surveyed.warnings().forEach(warning -> warn(place + ": " + warning));
              if (all.isEmpty() && overlay != null) {
                Pictures.withMarks(
                    overlay.toPath(),
                    raster.plane(place.plane()),
                    new SurveyEvidence(surveyed).marks());
              }
              all.add(surveyed);
            });
      }
    }
    probe.encodingDoubt().ifPresent(this::warn);
  }

  private PsfTable extended(PsfTable table, List<Surveyed> all, Acquisition acquisition) {
    PsfTable added = PsfTable.EMPTY;
    for (Surveyed surveyed : all) {
      Raster raster = surveyed.probe().image();
      PsfTable.Entry entry =
          new PsfTable.Entry(
              PerPlane.of(acquisition.bandsOf(raster.metadata()), raster.metadata(), "bands")
                  .get(surveyed.place().plane()),
              acquisition.label().orElse(raster.name()),
              acquisition.date(),
              surveyed.bounds(),
              surveyed.blur().psf(),
              surveyed.regions());
      added = added.with(entry);
      table = table.with(entry);
    }
    if (added.entries().size() < all.size()) {
      warn(
          "Several planes have the same band and label, and the table keeps the last. Give each a band or a label of its own.");
    }
    return table;
  }

  private static Table table(List<Surveyed> all, Function<Surveyed, List<Row>> rows) {
    return new Table(all.stream().flatMap(surveyed -> rows.apply(surveyed).stream()).toList());
  }
}
