package acuity.restore;

import acuity.image.Box;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.image.plane.BandedRows;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.noise.NoiseModel;
import acuity.psf.Psf;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * Ramp width reduction (Leu 2000), which narrows edges without knowing the blur and without
 * overshoot. It is not linear, so its result has no MTF in the strict sense. Immutable.
 *
 * <pre>{@code
 * Img<FloatType> crisp = RampReduction.defaults().passes(2).apply(image);
 * }</pre>
 */
public final class RampReduction {
  private static final int MAX_PASSES = 50;
  private static final double MAX_STRENGTH = 2;
  private static final int BAND_ROWS = 96;

  /** Noise passes so many standard deviations of a Sobel slope rarely. */
  private static final double THRESHOLD_PER_NOISE = 4;

  /** The blur is unknown, and any round one tells the noise model the same about the scene. */
  private static final Psf USUAL_BLUR = Psf.gaussian(1);

  private static final int SPECTRUM_STEPS = 8;

  private final int passes;
  private final double strength;

  /** NaN for one that follows the noise. */
  private final double threshold;

  private RampReduction(int passes, double strength, double threshold) {
    this.passes = passes;
    this.strength = strength;
    this.threshold = threshold;
  }

  /** One pass at strength 1, with a threshold just above the image's noise. */
  public static RampReduction defaults() {
    return new RampReduction(1, 1, Double.NaN);
  }

  public RampReduction passes(int count) {
    if (count < 1 || count > MAX_PASSES) {
      throw UsageException.of("%d passes are out of range. Give from 1 to %d.", count, MAX_PASSES);
    }
    return new RampReduction(count, strength, threshold);
  }

  /** Scales how far each pixel moves. */
  public RampReduction strength(double factor) {
    if (!(factor >= 0 && factor <= MAX_STRENGTH)) {
      throw UsageException.of(
          "A strength of %s is out of range. Give from 0 to %.0f.", factor, MAX_STRENGTH);
    }
    return new RampReduction(passes, factor, threshold);
  }

  /** Leaves alone the pixels whose slope is at most so many levels per pixel. */
  public RampReduction threshold(double slope) {
    if (!(slope >= 0)) {
      throw UsageException.of("A threshold of %s is out of range. Give 0 or more.", slope);
    }
    return new RampReduction(passes, strength, slope);
  }

  /** Treats a 2-D image into a new one, on all cores. NaN marks no-data. */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    return apply(image, Progress.NONE);
  }

  /**
   * Treats a 2-D image into a new one, reporting as it goes.
   *
   * @throws java.util.concurrent.CancellationException if the progress is cancelled
   */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, Progress progress) {
    List<Plane> grey = List.of(Plane.of(image));
    return Planes.toImg(threshold(thresholdFor(grey)).channel(grey, 0), progress);
  }

  /** The threshold that was given, or else one from the noise of these channels. */
  @Internal
  public double thresholdFor(List<Plane> colours) {
    return Double.isNaN(threshold)
        ? THRESHOLD_PER_NOISE
            * colours.stream()
                .mapToDouble(colour -> slopeNoise(NoiseModel.of(colour, USUAL_BLUR)))
                .average()
                .orElseThrow()
        : threshold;
  }

  /** The standard deviation of a Sobel slope, which is √12/8 that of white noise. */
  private static double slopeNoise(NoiseModel noise) {
    double gain = 0;
    for (int j = 0; j < SPECTRUM_STEPS; j++) {
      for (int i = 0; i < SPECTRUM_STEPS; i++) {
        double u = (i + 0.5) / (2 * SPECTRUM_STEPS);
        double v = (j + 0.5) / (2 * SPECTRUM_STEPS);
        double sobel = Math.sin(2 * Math.PI * u) * Math.pow(Math.cos(Math.PI * v), 2);
        gain += sobel * sobel * (noise.spectrum(u, v) + noise.spectrum(v, u)) / 2;
      }
    }
    return Math.sqrt(noise.meanVariance() * gain) / SPECTRUM_STEPS;
  }

  /** A view of one of the channels that are treated together. A threshold must have been given. */
  @Internal
  public Plane channel(List<Plane> colours, int index) {
    int bandRows = Math.max(BAND_ROWS, 4 * reach());
    return Planes.over(
        colours.get(0),
        reach(),
        box -> BandedRows.of(box, bandRows, band -> compute(colours, index, band)));
  }

  private int reach() {
    return RampPass.REACH * passes;
  }

  /** What a pass gets wrong at the block's own border never reaches the band. */
  private Plane.Rows compute(List<Plane> colours, int index, Box band) {
    Box block = band.grow(reach(), reach()).intersect(colours.get(0).bounds());
    RampPass pass = new RampPass(block.width(), block.height(), strength, threshold);
    float[][] channels =
        colours.stream().map(colour -> read(colour, block, pass)).toArray(float[][]::new);
    for (int i = 0; i < passes; i++) {
      channels = pass.apply(channels);
    }
    float[] result = channels[index];
    return (y, row) ->
        System.arraycopy(
            result, pass.index(band.x() - block.x(), y - block.y()), row, 0, band.width());
  }

  private static float[] read(Plane colour, Box block, RampPass pass) {
    float[] pixels = pass.newBlock();
    float[][] rows = colour.read(block);
    for (int y = 0; y < rows.length; y++) {
      System.arraycopy(rows[y], 0, pixels, pass.index(0, y), block.width());
    }
    return pixels;
  }
}
