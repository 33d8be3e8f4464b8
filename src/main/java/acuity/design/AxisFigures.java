package acuity.design;

import acuity.filter.Kernel;
import acuity.image.Internal;
import acuity.psf.Lsf;

/** What a kernel does to a blur and to noise along one axis. Lengths are in input pixels. */
@Internal
public final class AxisFigures {
  /** Responses are tabulated up to so many cycles per pixel of the coarser grid. */
  private static final double BAND = 4;

  private static final int MAX_STEPS = 60_000;

  private final Kernel kernel;
  private final double scale;
  private final int taps;
  private final double noiseDb;
  private final Lsf before;
  private final Lsf after;

  private AxisFigures(
      Kernel kernel, double scale, int taps, double noiseDb, Lsf before, Lsf after) {
    this.kernel = kernel;
    this.scale = scale;
    this.taps = taps;
    this.noiseDb = noiseDb;
    this.before = before;
    this.after = after;
  }

  /** The figures of any kernel, as the engine samples it at this scale. */
  public static AxisFigures of(Kernel kernel, Lsf blur, double scale) {
    Design.checkScale(scale);
    OutputTaps output = OutputTaps.of(kernel, scale);
    boolean widened = scale < 1 && kernel.reducing(scale).radius() > kernel.radius();
    double top = Math.min(blur.cutoff(), widened ? BAND * scale : BAND);
    double limit = Math.max(Lsf.NYQUIST, top);
    double extent = Math.max(32, Math.max(output.length(), 12 * blur.sigma()));
    double step = Math.max(limit / MAX_STEPS, 1 / (16 * extent));
    Lsf after =
        Lsf.tabulated(u -> u > top ? 0 : blur.transfer(u) * output.transfer(u), step, limit);
    return new AxisFigures(kernel, scale, output.length(), output.noiseDb(), blur, after);
  }

  /** These figures with the length that a method counts in its own way. */
  AxisFigures withTaps(int designed) {
    return new AxisFigures(kernel, scale, designed, noiseDb, before, after);
  }

  /** The kernel as a filter takes it, without the low-pass of a reduction. */
  public Kernel kernel() {
    return kernel;
  }

  /** The length that was designed, or else the most input pixels that one output reads. */
  public int taps() {
    return taps;
  }

  /** The gain in the variance of white noise, as a mean over the output's phases. */
  public double noiseDb() {
    return noiseDb;
  }

  public Lsf before() {
    return before;
  }

  /** The blur and the filter together, as a slanted edge in the result shows them. */
  public Lsf after() {
    return after;
  }

  /** The radius of gyration of the pixels that a point source on a pixel's centre gives. */
  public double gyrationBefore() {
    return SampledProfile.pixels(before, 0).radiusOfGyration();
  }

  /** The radius of gyration of the outputs that the same source gives. */
  public double gyrationAfter() {
    return SampledProfile.weights(kernel, scale)
        .convolve(SampledProfile.pixels(before, 0))
        .radiusOfGyration();
  }

  /** The radius of gyration of the composite PSF, as a mean over all positions of the source. */
  public double gyrationMean() {
    SampledProfile weights = SampledProfile.weights(kernel, scale);
    return weights.convolve(weights.finely(before)).radiusOfGyration();
  }
}
