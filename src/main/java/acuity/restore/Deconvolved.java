package acuity.restore;

import acuity.image.Internal;
import acuity.image.Plane;
import acuity.psf.Psf;
import java.util.List;

/**
 * A deconvolved plane, and what was done to it. The predictions leave clipping out.
 *
 * @param plane the result, which is computed as it is read
 * @param iterations how many were used; the last may be a fraction of one
 * @param clipped whether negative values are set to zero
 * @param noiseGainDb the predicted gain in the variance of white noise, both axes together
 * @param after the predicted blur of the result, along x and along y
 */
@Internal
public record Deconvolved(
    Plane plane,
    double iterations,
    Stop stop,
    boolean clipped,
    double noiseGainDb,
    Psf after,
    List<String> warnings) {

  /** The limit that ended an iteration. */
  @Internal
  public enum Stop {
    ITERATIONS,
    TOLERANCE,
    NOISE
  }
}
