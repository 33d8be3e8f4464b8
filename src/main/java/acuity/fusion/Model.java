package acuity.fusion;

/** How ARSIS scales the pan image's details for a band, from those at the next coarser scale. */
public enum Model {
  /** Copies them. */
  M1,
  /** Matches their variance. The mean of a detail is zero in both images. */
  M2,
  /** Fits them by least squares. */
  M3
}
