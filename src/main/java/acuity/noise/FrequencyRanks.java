package acuity.noise;

import static acuity.noise.BlockDct.AREA;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Two sets of DCT coefficients. The noise is read in those that hold least of the scene, and a
 * block's flatness is judged on the next ones. Since the sets are apart, choosing flat blocks does
 * not choose low noise.
 *
 * @param leak the scene's expected energy in a quiet coefficient over that in a judged one
 */
@SuppressWarnings("ArrayRecordComponent")
record FrequencyRanks(int[] quiet, int[] judged, double leak) {
  private static final int QUIET = 10;
  private static final int JUDGED = 30;

  /** Ranks by the scene's power in each coefficient. Equals stay in one set. */
  static FrequencyRanks of(double[] scene) {
    double[] sorted = Arrays.stream(scene, 1, AREA).sorted().toArray();
    double quietest = sorted[QUIET - 1] * (1 + 1e-9);
    double last = sorted[QUIET + JUDGED - 1] * (1 + 1e-9);
    int[] quiet = IntStream.range(1, AREA).filter(k -> scene[k] <= quietest).toArray();
    int[] judged =
        IntStream.range(1, AREA).filter(k -> scene[k] > quietest && scene[k] <= last).toArray();
    return new FrequencyRanks(
        quiet,
        judged,
        sorted[QUIET / 2] / Arrays.stream(sorted, QUIET, QUIET + JUDGED).average().orElseThrow());
  }
}
