package acuity.measure;

import acuity.image.UsageException;

/** The settings of a measurement. Immutable: each {@code with} method returns a changed copy. */
public final class MeasureOptions {
  private static final double MAX_WIDTH = 100;

  private final Feature feature;
  private final double width;
  private final MeasureMethod method;
  private final boolean mirror;
  private final double clipLow;
  private final double clipHigh;

  private MeasureOptions(
      Feature feature,
      double width,
      MeasureMethod method,
      boolean mirror,
      double clipLow,
      double clipHigh) {
    this.feature = feature;
    this.width = width;
    this.method = method;
    this.mirror = mirror;
    this.clipLow = clipLow;
    this.clipHigh = clipHigh;
  }

  /** Any feature, no known width, the fit method, mirroring, and the pixel type's own limits. */
  public static MeasureOptions defaults() {
    return new MeasureOptions(Feature.AUTO, 0, MeasureMethod.FIT, true, Double.NaN, Double.NaN);
  }

  public MeasureOptions withFeature(Feature feature) {
    return new MeasureOptions(feature, width, method, mirror, clipLow, clipHigh);
  }

  /** The true width of a line along its normal, in pixels; 0 if it is not known. */
  public MeasureOptions withWidth(double width) {
    if (!(width >= 0 && width <= MAX_WIDTH)) {
      throw UsageException.of(
          "A line cannot be %s pixels wide. Give a width up to %.0f, or 0 if it is not known.",
          width, MAX_WIDTH);
    }
    return new MeasureOptions(feature, width, method, mirror, clipLow, clipHigh);
  }

  public MeasureOptions withMethod(MeasureMethod method) {
    return new MeasureOptions(feature, width, method, mirror, clipLow, clipHigh);
  }

  /** Whether the polynomial method mirrors the steeper half of the LSF. */
  public MeasureOptions withMirror(boolean mirror) {
    return new MeasureOptions(feature, width, method, mirror, clipLow, clipHigh);
  }

  /** The values at which the image saturates; infinite where it does not. */
  public MeasureOptions withClipping(double low, double high) {
    if (!(low < high)) {
      throw UsageException.of(
          "The clipping levels %s and %s leave no range. Give the lower one first.", low, high);
    }
    return new MeasureOptions(feature, width, method, mirror, low, high);
  }

  public Feature feature() {
    return feature;
  }

  public double width() {
    return width;
  }

  public MeasureMethod method() {
    return method;
  }

  public boolean mirror() {
    return mirror;
  }

  /** The lower clipping level; NaN for that of the pixel type. */
  public double clipLow() {
    return clipLow;
  }

  /** The upper clipping level; NaN for that of the pixel type. */
  public double clipHigh() {
    return clipHigh;
  }
}
