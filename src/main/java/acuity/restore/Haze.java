package acuity.restore;

import acuity.image.Internal;
import acuity.image.Plane;
import acuity.image.Planes;
import acuity.image.Progress;
import acuity.image.Tiles;
import acuity.image.UsageException;
import acuity.psf.Psf;
import acuity.restore.Deconvolved.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * Haze deconvolution (Patra et al.), which is Van Cittert's iteration with clipping: q₀ = g, and
 * qₖ₊₁ = max(0, qₖ + g − h ∗ qₖ). It ends at the first of its three limits. Immutable.
 */
public final class Haze {
  private static final int MAX_ITERATIONS = 500;

  private final Psf psf;
  private final int iterations;
  private final double tolerance;
  private final Clip clip;
  private final double noiseLimitDb;

  Haze(Psf psf, int iterations, double tolerance, Clip clip, double noiseLimitDb) {
    this.psf = psf;
    this.iterations = iterations;
    this.tolerance = tolerance;
    this.clip = clip;
    this.noiseLimitDb = noiseLimitDb;
  }

  /** Runs so many iterations at most. */
  public Haze iterations(int most) {
    if (most < 1 || most > MAX_ITERATIONS) {
      throw UsageException.of(
          "%d iterations are out of range. Give from 1 to %d.", most, MAX_ITERATIONS);
    }
    return new Haze(psf, most, tolerance, clip, noiseLimitDb);
  }

  /**
   * Stops after an iteration whose RMS change is under this part of the RMS value. 0 never does.
   */
  public Haze tolerance(double change) {
    if (!(change >= 0 && change < 1)) {
      throw UsageException.of(
          "A tolerance of %s is out of range. Give one from 0 to under 1, such as 0.001.", change);
    }
    return new Haze(psf, iterations, change, clip, noiseLimitDb);
  }

  public Haze clip(Clip when) {
    return new Haze(psf, iterations, tolerance, when, noiseLimitDb);
  }

  /**
   * Stops when the variance of white noise has risen by so many decibels, both axes together. The
   * last iteration is shortened to meet the limit.
   */
  public Haze noiseLimitDb(double limit) {
    if (!(limit >= 0)) {
      throw UsageException.of(
          "Haze deconvolution cannot keep to a noise gain of %s dB. Give 0 or more.", limit);
    }
    return new Haze(psf, iterations, tolerance, clip, limit);
  }

  /** Deconvolves a 2-D image into a new one, on all cores. NaN marks no-data. */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Planes.toImg(prepare(Plane.of(image), Progress.NONE).plane(), Progress.NONE);
  }

  /** Settles whether to clip and when to stop, for which it may read the plane. */
  @Internal
  public Deconvolved prepare(Plane observed, Progress progress) {
    Blur blur = Blur.of(psf);
    HazeGain gain = new HazeGain(blur);
    double allowed = gain.iterationsWithin(noiseLimitDb, iterations, progress);
    boolean clips =
        clip == Clip.ZERO || (clip == Clip.AUTO && !hasNegatives(observed, progress.part(0, 0.5)));
    List<Step> steps = new ArrayList<>();
    for (int done = 0; done < allowed; done++) {
      steps.add(new HazeStep(blur, (float) (gain.stepSize() * Math.min(1, allowed - done)), clips));
    }
    int needed = Convergence.stepsNeeded(observed, steps, tolerance, progress.part(0.5, 1));
    IteratedPlane plane = new IteratedPlane(observed, List.copyOf(steps.subList(0, needed)));
    plane.checkMemory();
    double used = Math.min(needed, allowed);
    Stop stop = used < allowed ? Stop.TOLERANCE : used < iterations ? Stop.NOISE : Stop.ITERATIONS;
    progress.report(1);
    return new Deconvolved(
        plane, used, stop, clips, gain.noiseDb(used), gain.after(psf, used), warnings(blur, gain));
  }

  private static List<String> warnings(Blur blur, HazeGain gain) {
    List<String> warnings = new ArrayList<>(blur.warnings());
    if (gain.stepSize() < 1) {
      warnings.add(
          "The MTF rises far above 1, as in an image that is already sharpened, so the steps were"
              + " shortened to keep the iteration stable.");
    }
    return List.copyOf(warnings);
  }

  private static boolean hasNegatives(Plane plane, Progress progress) {
    AtomicBoolean found = new AtomicBoolean();
    Tiles.Sink search =
        (y, row) -> {
          for (float value : row) {
            if (value < 0 && Float.isFinite(value)) {
              found.set(true);
              return;
            }
          }
        };
    Tiles.read(plane, plane.bounds(), progress, tile -> search);
    return found.get();
  }
}
