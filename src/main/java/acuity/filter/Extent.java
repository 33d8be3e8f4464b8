package acuity.filter;

/** How large a rotated or transformed image is. */
public enum Extent {
  /** Large enough to hold all of it. */
  WHOLE,
  /** As large as the scale alone would make it. */
  SAME
}
