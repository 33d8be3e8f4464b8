package acuity.measure;

/** How the MTF is estimated once the feature has been located. */
public enum MeasureMethod {
  /** A penalised fit of the profile to every pixel. The default, and the most accurate. */
  FIT,
  /** A polynomial through the aligned and merged rows. */
  POLYNOMIAL,
  /** The slanted-edge method of ISO 12233. */
  ISO12233
}
