package acuity.design;

import acuity.filter.RestoredPlane;
import acuity.image.plane.Plane;
import acuity.psf.Psf;
import acuity.report.Row;
import java.util.List;

/** A plane seen through a designed filter. */
record FilteredByDesign(DesignedFilter design, Plane plane) implements RestoredPlane {
  @Override
  public Psf after() {
    return Psf.of(design.x().after(), design.y().after());
  }

  @Override
  public double noiseGainDb() {
    return design.x().noiseDb() + design.y().noiseDb();
  }

  @Override
  public Row columns() {
    return Row.empty();
  }

  @Override
  public List<String> warnings() {
    return design.warnings();
  }
}
