package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import acuity.psf.Psf;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Two sets of DCT coefficients. The noise is read in those that hold least of the scene, and a
 * block's flatness is judged on the next ones. Since the sets are apart, choosing flat blocks does
 * not choose low noise.
 */
record FrequencyRanks(int[] quiet, int[] judged) {
  private static final int QUIET = 10;
  private static final int JUDGED = 30;

  /** The part of a scene's power that a block's borders spread to high frequencies. */
  private static final double LEAKAGE = 0.01;

  static FrequencyRanks of(Psf blur) {
    return of(IntStream.range(0, AREA).mapToDouble(k -> scene(blur, k)).toArray());
  }

  /** Ranks by the scene's power in each coefficient. Equals stay in one set. */
  static FrequencyRanks of(double[] scene) {
    double[] sorted = Arrays.stream(scene, 1, AREA).sorted().toArray();
    double quietest = sorted[QUIET - 1] * (1 + 1e-9);
    double last = sorted[QUIET + JUDGED - 1] * (1 + 1e-9);
    return new FrequencyRanks(
        IntStream.range(1, AREA).filter(k -> scene[k] <= quietest).toArray(),
        IntStream.range(1, AREA).filter(k -> scene[k] > quietest && scene[k] <= last).toArray());
  }

  /** A scene of power 1/f² through the blur, with its nearest aliases. */
  private static double scene(Psf blur, int k) {
    double power = 0;
    for (double u : new double[] {BlockDct.u(k), 1 - BlockDct.u(k)}) {
      for (double v : new double[] {BlockDct.v(k), 1 - BlockDct.v(k)}) {
        double passed = Math.pow(blur.transfer(u, v), 2) + Math.pow(blur.transfer(u, -v), 2);
        power += passed / 2 / (u * u + v * v);
      }
    }
    int row = k / SIDE;
    return power + LEAKAGE / Math.pow((1.0 + k % SIDE) * (1.0 + row), 2);
  }
}
