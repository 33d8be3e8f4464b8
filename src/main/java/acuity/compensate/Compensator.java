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
import acuity.measure.Measurement;
import acuity.measure.RoiMeasurer;
import acuity.noise.BandNoise;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import acuity.restore.RestorationKeys;
import acuity.restore.RestorationMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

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

  /** The least limit that an image's noise sets for a design that does not suit itself to it. */
  private static final double LEAST_SUITED_DB = 0;

  private static final int MAX_ITERATIONS = 30;

  /** A restored plane, encoded as the input is, and the restoration of the whole image's blur. */
  @Internal
  public record Compensated(Plane plane, RestoredPlane overall) {}

  /** The method of this name among those that fit: any design, or else any iteration. */
  public static RestorationMethod method(String name) {
    return RestorationMethod.named(
        name, RestorationMethod.Family.DESIGN, RestorationMethod.Family.ITERATIVE);
  }

  /** Restores a plane. The less certain its blur is, the less is done. */
  public Compensated restore(int plane, BlurEvidence evidence, Progress progress) {
    BandBlur band = evidence.band();
    Plane light = measurer.light(plane);
    BandNoise noise = new BandNoise(measurer.image(), plane, measurer.encoding(), band);
    Function<Psf, RestoredPlane> undo =
        psf -> {
          RestoredPlane restored =
              withinLimit(new NarrowedBlur(psf, evidence.error()).psf(), light, noise, progress);
          restored.warnings().forEach(warn);
          return restored;
        };
    RestoredPlane overall = undo.apply(band.psf());
    Plane restored =
        band.restored(
            overall.plane(),
            undo.andThen(RestoredPlane::plane),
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
    Plane stored =
        measurer.image().metadata().valueMapping().asStored(compensated.plane(), resultType);
    Plane result = measurer.encoding().decode(stored, measurer.image().type());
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
    NarrowedBlur blur = new NarrowedBlur(evidence.band().psf(), evidence.error());
    DoubleUnaryOperator mtf50 =
        errors -> CompensationEffect.mtf50(blur.left(overall.after(), errors));
    return new CompensationEffect(
        evidence.band(),
        evidence.error(),
        blur.left(overall.after(), 0),
        Double.isNaN(evidence.error())
            ? Double.NaN
            : Math.abs(mtf50.applyAsDouble(-1) - mtf50.applyAsDouble(1)) / 2,
        overall.noiseGainDb(),
        before,
        after,
        keys.scale);
  }

  /** Without a limit from the user, the gain is that which suits the image, up to the default. */
  private RestoredPlane withinLimit(Psf psf, Plane light, BandNoise noise, Progress progress) {
    if (keys.noiseDb != null) {
      return limited(psf, keys.noiseDb).prepare(light, noise, progress);
    }
    Restoration free = method.create(psf, keys);
    double limitDb = DEFAULT_NOISE_DB;
    if (free instanceof Design design && !design.suitsNoise()) {
      Design best = Design.mmse(psf).scale(keys.scale.x(), keys.scale.y());
      double suitedDb = best.prepare(light, noise, progress).noiseGainDb();
      limitDb = Math.min(limitDb, Math.max(LEAST_SUITED_DB, suitedDb));
    }
    RestoredPlane restored = free.prepare(light, noise, progress);
    return restored.noiseGainDb() <= limitDb
        ? restored
        : limited(psf, limitDb).prepare(light, noise, progress);
  }

  private Restoration limited(Psf psf, double limitDb) {
    RestorationKeys limited = keys.withNoiseDb(limitDb);
    limited.iterations = MAX_ITERATIONS;
    return method.create(psf, limited);
  }
}
