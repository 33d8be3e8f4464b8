package acuity.compensate;

import acuity.design.Design;
import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.filter.Restoration;
import acuity.filter.RestoredPlane;
import acuity.image.AcuityException;
import acuity.image.GridMap;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.measure.Measurement;
import acuity.measure.RoiMeasurer;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import acuity.restore.RestorationKeys;
import acuity.restore.RestorationMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Restores the planes of an image within a noise limit, and measures what that has achieved.
 *
 * @param resultType the type in which the result will be stored, and so is judged
 */
@Internal
public record Compensator(
    RoiMeasurer measurer,
    RestorationMethod method,
    RestorationKeys keys,
    SampleType resultType,
    Consumer<String> warn) {
  /** The noise limit where the user gives none, in decibels. */
  private static final double DEFAULT_NOISE_DB = 10;

  /** The least error in a noisy image may come from smoothing, but compensation is to sharpen. */
  private static final double LEAST_DEFAULT_NOISE_DB = 5;

  private static final int MAX_ITERATIONS = 30;

  /** A restored plane, encoded as the input is, and the restoration of the whole image's blur. */
  @Internal
  public record Compensated(Plane plane, RestoredPlane overall) {}

  /** The method of this name among those that fit: any design, or else any iteration. */
  public static RestorationMethod method(String name) {
    return RestorationMethod.named(
        name, RestorationMethod.Family.DESIGN, RestorationMethod.Family.ITERATIVE);
  }

  public Compensated restore(int plane, BandBlur band, Progress progress) {
    Plane light = measurer.light(plane);
    RestoredPlane overall = withinLimit(band.psf(), light, progress);
    Plane restored =
        band.restored(
            overall.plane(),
            psf -> withinLimit(psf, light, progress).plane(),
            GridMap.scaled(keys.scale.x(), keys.scale.y()));
    return new Compensated(measurer.encoding().encode(restored, measurer.image().type()), overall);
  }

  /** Only resamples a plane, for want of its blur. */
  public Plane resample(int plane) {
    return Filter.of(Kernel.cubic(-0.5))
        .scale(keys.scale.x(), keys.scale.y())
        .apply(measurer.image().plane(plane));
  }

  /** Compares the same features before and after: all that can be measured in the result. */
  public CompensationEffect judge(BlurEvidence evidence, Compensated compensated) {
    Plane result =
        measurer
            .encoding()
            .decode(Planes.asStored(compensated.plane(), resultType), measurer.image().type());
    List<Measurement> before = new ArrayList<>();
    List<Measurement> after = new ArrayList<>();
    String refusal = "";
    for (MeasuredFeature feature : evidence.features()) {
      try {
        after.add(
            measurer.measureScaled(result, feature.region(), feature.measurement(), keys.scale));
        before.add(feature.measurement());
      } catch (AcuityException e) {
        refusal = String.valueOf(e.getMessage());
      }
    }
    if (after.isEmpty() && !refusal.isEmpty()) {
      warn.accept("The result could not be measured, so its figures are predictions. " + refusal);
    }
    RestoredPlane overall = compensated.overall();
    return new CompensationEffect(
        evidence.band(), overall.after(), overall.noiseGainDb(), before, after, keys.scale);
  }

  private RestoredPlane withinLimit(Psf psf, Plane light, Progress progress) {
    RestorationKeys limited =
        keys.withNoiseDb(Objects.requireNonNullElse(keys.noiseDb, DEFAULT_NOISE_DB));
    limited.iterations = MAX_ITERATIONS;
    Restoration first =
        method.create(psf, method.family() == RestorationMethod.Family.DESIGN ? keys : limited);
    RestoredPlane restored = first.prepare(light, progress);
    if (first instanceof Design design && keys.noiseDb == null) {
      if (restored.noiseGainDb() > DEFAULT_NOISE_DB) {
        restored = design.noiseLimitDb(DEFAULT_NOISE_DB).prepare(light, progress);
      } else if (design.suitsNoise() && restored.noiseGainDb() < LEAST_DEFAULT_NOISE_DB) {
        restored = design.noiseLimitDb(LEAST_DEFAULT_NOISE_DB).prepare(light, progress);
      }
    }
    restored.warnings().forEach(warn);
    return restored;
  }
}
