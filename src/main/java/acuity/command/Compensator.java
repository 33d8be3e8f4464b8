package acuity.command;

import acuity.command.result.CompensationReport;
import acuity.command.result.Finding;
import acuity.command.result.PlaneId;
import acuity.command.result.RoiMeasurer;
import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.filter.Scale;
import acuity.image.AcuityException;
import acuity.image.GridMap;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.measure.Measurement;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Restores the planes of an image, and measures what that has achieved. */
record Compensator(
    RoiMeasurer probe,
    Scale scale,
    SampleType resultType,
    BiFunction<Psf, Plane, Remedy> remedies,
    Consumer<String> warn) {
  /** A restored plane, with the blur and the noise gain that are predicted for it. */
  record Remedy(Plane plane, Psf after, double noiseDb) {}

  /** What is known of a channel's blur, and the features by which the result is judged. */
  record Evidence(BandBlur band, List<Finding> features) {}

  /** The result is encoded as the input is. */
  Remedy restore(int plane, BandBlur band) {
    Plane light = probe.light(plane);
    Remedy whole = remedies.apply(band.psf(), light);
    Plane restored =
        band.restored(
            whole.plane(),
            psf -> remedies.apply(psf, light).plane(),
            GridMap.scaled(scale.x(), scale.y()));
    return new Remedy(
        probe.encoding().encode(restored, probe.image().type()), whole.after(), whole.noiseDb());
  }

  /** A plane whose blur is not known. */
  Plane resample(int plane) {
    return Filter.of(Kernel.cubic(-0.5))
        .scale(scale.x(), scale.y())
        .apply(probe.image().plane(plane));
  }

  /** Before and after are those of the same features: all that can be measured in the result. */
  CompensationReport judge(PlaneId place, Evidence evidence, Remedy remedy) {
    Plane result =
        probe.encoding().decode(Planes.asStored(remedy.plane(), resultType), probe.image().type());
    List<Measurement> before = new ArrayList<>();
    List<Measurement> after = new ArrayList<>();
    String refusal = "";
    for (Finding feature : evidence.features()) {
      try {
        after.add(probe.measureScaled(result, feature, scale));
        before.add(feature.measured());
      } catch (AcuityException e) {
        refusal = String.valueOf(e.getMessage());
      }
    }
    if (after.isEmpty() && !refusal.isEmpty()) {
      warn.accept("The result could not be measured, so its figures are predictions. " + refusal);
    }
    return new CompensationReport(
        place, evidence.band(), remedy.after(), remedy.noiseDb(), before, after, scale);
  }
}
