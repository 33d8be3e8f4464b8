package acuity.noise;

import acuity.image.Encoding;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.ValueMapping;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.psf.Psf;
import java.util.function.IntFunction;

/**
 * An image's noise: its level, its growth with the signal, and its spectrum. Every method that
 * stops or tunes itself asks this class, and none reads the noise for itself. Immutable.
 *
 * <p>The estimates rest on a sample of at most a quarter of a megapixel, which is the same in every
 * run. The blur only tells them which frequencies hold least of the scene.
 */
public final class NoiseModel {
  /** The median of a standard normal's magnitude. */
  public static final double MEDIAN_DEVIATION = 0.67449;

  private final LevelCurve variance;
  private final double meanVariance;
  private final NoiseSpectrum spectrum;

  NoiseModel(LevelCurve variance, double meanVariance, NoiseSpectrum spectrum) {
    this.variance = variance;
    this.meanVariance = meanVariance;
    this.spectrum = spectrum;
  }

  /** Noise with one variance at every level and frequency. */
  public static NoiseModel white(double variance) {
    return new NoiseModel(LevelCurve.constant(variance), variance, NoiseSpectrum.WHITE);
  }

  /** The noise of a plane, in its own units. One too small to tell has none. */
  public static NoiseModel of(Plane plane, Psf blur) {
    NoiseSample sample = NoiseSample.of(plane);
    StorageNoise storage =
        StorageNoise.of(sample, Encoding.LINEAR, SampleType.FLOAT32, ValueMapping.IDENTITY);
    return NoiseEstimator.estimate(sample, storage, blur);
  }

  /** The noise of the light that an encoding makes of one plane. */
  public static NoiseModel of(Raster image, int plane, Encoding encoding, Psf blur) {
    StorageNoise storage =
        image.metadata().rgb()
            ? StorageNoise.ofColour(image, plane - image.axes().channelOf(plane), encoding)
            : StorageNoise.of(
                NoiseSample.of(image.samples(plane)),
                encoding,
                image.type(),
                image.metadata().valueMapping());
    return NoiseEstimator.estimate(
        NoiseSample.of(encoding.decode(image.plane(plane), image.type())), storage, blur);
  }

  /** The noise of the {@link Planes#luminance} of three decoded planes, the first of them red. */
  public static NoiseModel ofLuminance(Raster image, int redPlane, Encoding encoding, Psf blur) {
    IntFunction<Plane> light = c -> encoding.decode(image.plane(redPlane + c), image.type());
    return NoiseEstimator.estimate(
        NoiseSample.of(Planes.luminance(light.apply(0), light.apply(1), light.apply(2))),
        StorageNoise.ofColour(image, redPlane, encoding),
        blur);
  }

  /** A pixel's variance at a brightness. It is constant beyond the levels that the image has. */
  public double variance(double level) {
    return variance.at(level);
  }

  /** The mean of {@link #variance} over the image's pixels. */
  public double meanVariance() {
    return meanVariance;
  }

  /**
   * The noise's power at a frequency in cycles per pixel, over a pixel's variance. Its mean up to
   * Nyquist is 1, and it repeats beyond.
   */
  public double spectrum(double u, double v) {
    return spectrum.at(u, v);
  }
}
