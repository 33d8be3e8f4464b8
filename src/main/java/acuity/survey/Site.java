package acuity.survey;

import acuity.image.Region;
import acuity.measure.Feature;
import acuity.measure.Measurement;

/** An edge or line that a survey has found and measured. Immutable and thread-safe. */
public final class Site {
  private final CandidateSite candidate;
  private final Measurement measurement;
  private final boolean used;

  Site(CandidateSite candidate, Measurement measurement, boolean used) {
    this.candidate = candidate;
    this.measurement = measurement;
    this.used = used;
  }

  /** The ROI that was measured, with the image's first pixel at (0, 0). */
  public Region region() {
    return candidate.region();
  }

  /** The blur along the normal of this edge or line. */
  public Measurement measurement() {
    return measurement;
  }

  /** False if the pooling left this site out, as soft or outlying, or as a line among edges. */
  public boolean isUsed() {
    return used;
  }

  Site withUse(boolean use) {
    return new Site(candidate, measurement, use);
  }

  StraightSegment segment() {
    return candidate.segment();
  }

  boolean isEdge() {
    return measurement.feature() == Feature.EDGE;
  }

  /** How well this site faces a direction in degrees: cos² of the angle from its normal. */
  double share(double direction) {
    return Math.pow(Math.cos(Math.toRadians(measurement.angle() - direction)), 2);
  }

  double relativeError() {
    return measurement.mtf50().sd() / measurement.mtf50().value();
  }
}
