package acuity.survey;

import acuity.image.AcuityException;
import acuity.image.Plane;
import acuity.measure.Curve;
import acuity.measure.Feature;
import acuity.measure.MeasureOptions;
import acuity.measure.Measurement;
import acuity.measure.Mtf;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/** Measures a candidate, and keeps it if the measurement can be trusted. */
record Examiner(Plane plane, MeasureOptions options, Tally tally) {
  /** Just under the MTF50 of a bare square pixel, which is what drawing gives. */
  private static final double MAX_MTF50 = 0.58;

  private static final double MIN_CNR = 8;
  private static final double MAX_RELATIVE_ERROR = 0.15;

  /** Gaps between the phases are harmless under this many pixels, or under this many σ. */
  private static final double MAX_GAP = 0.3;

  private static final double MAX_GAP_IN_SIGMAS = 0.7;

  /** How far the two halves of a profile may differ, as a share of the contrast. */
  private static final double MAX_ASYMMETRY = 0.12;

  Optional<Site> examine(Candidate candidate) {
    RandomAccessibleInterval<FloatType> pixels = candidate.region().cutFrom(plane);
    Measurement measurement;
    try {
      measurement = Mtf.measure(pixels, options);
    } catch (AcuityException refusal) {
      tally.add(Rejection.UNMEASURABLE, 1);
      return Optional.empty();
    }
    Site site = new Site(candidate, measurement, false);
    Optional<Rejection> fault = fault(site);
    fault.ifPresent(rejection -> tally.add(rejection, 1));
    return fault.isPresent() ? Optional.empty() : Optional.of(site);
  }

  private static Optional<Rejection> fault(Site site) {
    Measurement measured = site.measurement();
    if (measured.isClipped()) {
      return Optional.of(Rejection.CLIPPED);
    }
    if (measured.mtf50().value() > MAX_MTF50) {
      return Optional.of(Rejection.DRAWN);
    }
    if (measured.phaseGap() > Math.max(MAX_GAP, MAX_GAP_IN_SIGMAS * measured.sigma().value())) {
      return Optional.of(Rejection.NOT_SLANTED);
    }
    if (measured.cnr() < MIN_CNR || site.relativeError() > MAX_RELATIVE_ERROR) {
      return Optional.of(Rejection.FAINT);
    }
    return asymmetry(measured) > MAX_ASYMMETRY ? Optional.of(Rejection.LOPSIDED) : Optional.empty();
  }

  /** A shadow or a kerb along one side shows here, while sharpening and flare do not. */
  private static double asymmetry(Measurement measured) {
    Curve profile = measured.profileFit();
    double sigma = measured.sigma().value();
    double worst = 0;
    for (double distance = 1.5 * sigma; distance < 4 * sigma; distance += sigma / 4) {
      double ahead = profile.at(distance);
      double mirrored = measured.feature() == Feature.EDGE ? 1 - ahead : ahead;
      worst = Math.max(worst, Math.abs(profile.at(-distance) - mirrored));
    }
    return worst;
  }
}
