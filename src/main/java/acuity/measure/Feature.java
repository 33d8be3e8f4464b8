package acuity.measure;

/** What an ROI holds. */
public enum Feature {
  /** Whichever of the others the pixels show. A measurement never reports this. */
  AUTO,
  /** A step between a dark and a bright side. */
  EDGE,
  /** A narrow bar, brighter or darker than both of its sides. */
  LINE
}
