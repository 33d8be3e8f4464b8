package acuity.image;

/** The size of a pixel, in {@code unit}. */
public record Calibration(double pixelWidth, double pixelHeight, String unit) {
  /** That of an image with no known pixel size. */
  public static final Calibration NONE = new Calibration(1, 1, "pixel");

  public boolean isKnown() {
    return !unit.equals(NONE.unit);
  }
}
