package acuity.restore;

/** Whether an iteration sets negative values to zero. */
public enum Clip {
  /** Only if the input has no negative pixel. */
  AUTO,
  /** Always. */
  ZERO,
  /** Never. */
  NONE
}
