package acuity.io.dicom;

import java.io.IOException;
import java.util.OptionalDouble;

/**
 * What a frame's stored values stand for: slope × stored + intercept, unless they are padding.
 *
 * @param unit that of the rescaled values, or empty
 * @param padding the stored value of pixels outside the image
 * @param paddingLimit the other end of a range of such values
 */
record DicomValues(
    double slope, double intercept, String unit, OptionalDouble padding, double paddingLimit) {

  static DicomValues of(DicomAttributes attributes, FrameLayout layout) throws IOException {
    if (layout.samples() > 1) {
      return new DicomValues(1, 0, "", OptionalDouble.empty(), 0);
    }
    double slope =
        attributes.number(DicomTag.RESCALE_SLOPE, attributes.number(DicomTag.DOSE_GRID_SCALING, 1));
    if (slope == 0) {
      throw new IOException("its rescale slope is 0");
    }
    int bits = attributes.integer(DicomTag.PADDING_VALUE, 0);
    int limitBits = attributes.integer(DicomTag.PADDING_RANGE_LIMIT, bits);
    boolean signed = layout.type().min() < 0;
    int padding = signed ? (short) bits : bits;
    boolean padded =
        attributes.has(DicomTag.PADDING_VALUE)
            && padding >= layout.type().min()
            && padding <= layout.type().max();
    return new DicomValues(
        slope,
        attributes.number(DicomTag.RESCALE_INTERCEPT, 0),
        unitOf(attributes),
        padded ? OptionalDouble.of(padding) : OptionalDouble.empty(),
        signed ? (short) limitBits : limitBits);
  }

  boolean isRescaled() {
    return slope != 1 || intercept != 0;
  }

  /** A stored value, with a whole range of padding reduced to the one padding value. */
  double withOnePadding(double stored) {
    return isPadding(stored) ? padding.getAsDouble() : stored;
  }

  /** The value that a stored one stands for, or NaN for padding. */
  double rescaled(double stored) {
    return isPadding(stored) ? Double.NaN : slope * stored + intercept;
  }

  /** The stored value that stands for a rescaled one. */
  double stored(double rescaled) {
    return (rescaled - intercept) / slope;
  }

  private boolean isPadding(double stored) {
    return padding.isPresent() && (stored - padding.getAsDouble()) * (stored - paddingLimit) <= 0;
  }

  private static String unitOf(DicomAttributes attributes) {
    String type = attributes.text(DicomTag.RESCALE_TYPE);
    if (attributes.text(DicomTag.DOSE_UNITS).equals("GY")) {
      return "Gy";
    }
    // CT is in Hounsfield units unless it says otherwise. US stands for unspecified.
    if (type.isEmpty() && attributes.text(DicomTag.MODALITY).equals("CT")) {
      return "HU";
    }
    return type.equals("US") ? "" : type;
  }
}
