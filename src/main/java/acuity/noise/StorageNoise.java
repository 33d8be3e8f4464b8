package acuity.noise;

import acuity.image.Encoding;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.ValueMapping;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;

/**
 * The error that rounding or JPEG compression leaves. Flat blocks do not show it, since it is least
 * there, so it is a floor under what they show.
 *
 * @param variance in squared stored values
 */
record StorageNoise(double variance, Encoding encoding, SampleType type, ValueMapping mapping) {
  private static final double ROUNDING = 1.0 / 12;

  static StorageNoise of(
      NoiseSample stored, Encoding encoding, SampleType type, ValueMapping mapping) {
    return new StorageNoise(
        stored.isWholeNumbered() ? ofIntegers(stored) : 0, encoding, type, mapping);
  }

  /** The error in three planes of red, green and blue. JPEG quantises their luma. */
  static StorageNoise ofColour(Raster image, int redPlane, Encoding encoding) {
    Plane green = image.samples(redPlane + 1);
    Plane luma =
        mix(mix(green, image.samples(redPlane), 0.299 / 0.886), image.samples(redPlane + 2), 0.114);
    boolean whole = image.type().isInteger() || NoiseSample.of(green).isWholeNumbered();
    return new StorageNoise(
        whole ? ofIntegers(NoiseSample.of(luma)) : 0,
        encoding,
        image.type(),
        image.metadata().valueMapping());
  }

  private static Plane mix(Plane first, Plane second, double partOfSecond) {
    return Planes.combine(
        first,
        second,
        (row, other) -> {
          for (int x = 0; x < other.length; x++) {
            row[x] = (float) (row[x] + partOfSecond * (other[x] - row[x]));
          }
        });
  }

  /** JPEG's figure is the white noise that a restoration does best to assume, found by trial. */
  private static double ofIntegers(NoiseSample stored) {
    double step = JpegComb.stepOf(stored);
    return step == 0 ? ROUNDING : Math.pow(0.4 * step + 0.9, 2);
  }

  boolean isCompressed() {
    return variance > ROUNDING;
  }

  /** The variance in light at a level of light, by the slope of light over stored values there. */
  double at(double light) {
    if (variance == 0 || (encoding == Encoding.LINEAR && mapping.isIdentity())) {
      return variance;
    }
    float stored = row(mapping.toStored(encoding.encode(plane((float) light), type)))[0];
    float reach = Math.max(0.5f, 1e-3f * Math.abs(stored));
    Plane around = mapping.toTrue(plane(stored - reach, stored + reach), type);
    float[] ends = row(encoding.decode(around, type));
    if (Float.isNaN(ends[1] - ends[0])) {
      return 0;
    }
    return variance * Math.pow((ends[1] - ends[0]) / (2.0 * reach), 2);
  }

  private static Plane plane(float... row) {
    return Plane.of(new float[][] {row});
  }

  private static float[] row(Plane plane) {
    return plane.read(plane.bounds())[0];
  }
}
