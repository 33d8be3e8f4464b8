package acuity.command.result;

import acuity.command.option.GridKey;
import acuity.compensate.BlurEvidence;
import acuity.image.Box;
import acuity.image.Calibration;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.measure.RoiMeasurer;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import acuity.psf.PsfField;
import acuity.report.Row;
import acuity.survey.PooledBlur;
import acuity.survey.Site;
import acuity.survey.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The survey of one plane.
 *
 * @param cells the blur of each cell of the grid that has enough evidence, in reading order
 */
public record PlaneSurvey(
    PlaneId place,
    RoiMeasurer probe,
    Survey survey,
    Box bounds,
    GridKey grid,
    Map<Box, Optional<PooledBlur>> cells) {
  public static PlaneSurvey of(RoiMeasurer probe, PlaneId place, GridKey grid, Progress progress) {
    Plane light = probe.light(place.plane());
    Survey survey = Survey.of(light, probe.clipping(), grid.columns(), grid.rows(), progress);
    Map<Box, Optional<PooledBlur>> cells = new LinkedHashMap<>();
    grid.cells(light.bounds()).forEach(cell -> cells.put(cell, survey.blurWithin(cell)));
    return new PlaneSurvey(place, probe, survey, light.bounds(), grid, cells);
  }

  public PooledBlur blur() {
    return survey.requireBlur();
  }

  public Map<Box, Psf> regions() {
    Map<Box, Psf> known = new LinkedHashMap<>();
    cells.forEach((cell, blur) -> blur.ifPresent(found -> known.put(cell, found.psf())));
    return known;
  }

  /** The blur to restore with. */
  public BandBlur band() {
    Map<Box, Psf> regions = regions();
    return new BandBlur(
        "",
        blur().psf(),
        Calibration.NONE,
        "",
        regions.size() > 1 ? Optional.of(PsfField.of(regions)) : Optional.empty());
  }

  /** Reasons to doubt the pooled blur, and the cells that have none. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(blur().warnings());
    int empty = cells.size() - regions().size();
    if (empty > 0) {
      warnings.add(
          empty
              + " of "
              + cells.size()
              + " cells have too little evidence. A coarser grid would give them more.");
    }
    long doubtful =
        cells.values().stream()
            .flatMap(Optional::stream)
            .filter(cell -> !cell.warnings().isEmpty())
            .count();
    if (doubtful > 0) {
      warnings.add(
          doubtful
              + " of "
              + cells.size()
              + " cells have warnings of their own, which Survey MTF lists in its table of cells (on the command line, with --json).");
    }
    return warnings;
  }

  /** Whether a feature counts in the blur of the whole image or of a cell. */
  boolean uses(Site site) {
    return site.isUsed()
        || cells.values().stream()
            .flatMap(Optional::stream)
            .anyMatch(
                cell ->
                    cell.sites().stream().anyMatch(used -> used.region().equals(site.region())));
  }

  Finding finding(Site site) {
    return new Finding(
        place,
        site.region(),
        probe.image().calibration(),
        probe.encoding(),
        site.measurement(),
        site.measurement().warnings());
  }

  /** The blur to restore with, and the features that count in it. */
  public BlurEvidence evidence() {
    return BlurEvidence.ofSites(band(), survey.sites().stream().filter(this::uses).toList());
  }

  public Row row() {
    Row row = place.row().with(columns(blur())).with("encoding", probe.encoding().toString());
    Calibration pixel = probe.image().calibration();
    if (pixel.isKnown()) {
      row =
          row.with("unit", pixel.unit())
              .with(Finding.columns("mtf50_x_per_unit", blur().mtf50X(), 1 / pixel.pixelWidth()))
              .with(Finding.columns("mtf50_y_per_unit", blur().mtf50Y(), 1 / pixel.pixelHeight()))
              .with(Finding.columns("sigma_x_units", blur().sigmaX(), pixel.pixelWidth()))
              .with(Finding.columns("sigma_y_units", blur().sigmaY(), pixel.pixelHeight()));
    }
    return row.with("warnings", String.join(" ", warnings()));
  }

  public List<Row> featureRows() {
    return survey.sites().stream()
        .map(site -> finding(site).briefRow().with("used", uses(site) ? "yes" : "no"))
        .toList();
  }

  public List<Row> rejectionRows() {
    return survey.rejections().entrySet().stream()
        .map(e -> place.row().with("reason", e.getKey()).with("candidates", e.getValue()))
        .toList();
  }

  public List<Row> cellRows() {
    return cells.entrySet().stream()
        .map(
            cell ->
                place
                    .row()
                    .with("region", cell.getKey().toString())
                    .with(
                        cell.getValue()
                            .map(
                                blur ->
                                    columns(blur)
                                        .with("warnings", String.join(" ", blur.warnings())))
                            .orElse(Row.empty().with("features", 0))))
        .toList();
  }

  private static Row columns(PooledBlur blur) {
    return Row.empty()
        .with("features", blur.sites().size())
        .with(Finding.columns("mtf50_x", blur.mtf50X(), 1))
        .with(Finding.columns("mtf50_y", blur.mtf50Y(), 1))
        .with(Finding.columns("sigma_x", blur.sigmaX(), 1))
        .with(Finding.columns("sigma_y", blur.sigmaY(), 1));
  }
}
