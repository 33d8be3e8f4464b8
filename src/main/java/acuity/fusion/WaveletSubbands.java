package acuity.fusion;

import java.util.Arrays;
import java.util.List;

/**
 * One level of a 2-D analysis, in double precision. The input is mirrored, and the bands hold every
 * coefficient that reads it, so synthesis returns an image of any size exactly. Analysing the
 * approximation again iterates the bank.
 *
 * @param details those that are high along x only, along y only, and along both
 */
@SuppressWarnings("ArrayRecordComponent")
record WaveletSubbands(
    FilterBank bank, int width, int height, double[][] approximation, List<double[][]> details) {
  static WaveletSubbands of(FilterBank bank, double[][] image) {
    double[][] lowX = analyse(bank.low, image);
    double[][] highX = analyse(bank.high, image);
    return new WaveletSubbands(
        bank,
        image[0].length,
        image.length,
        analyse(bank.low, lowX),
        List.of(analyse(bank.low, highX), analyse(bank.high, lowX), analyse(bank.high, highX)));
  }

  /** The image that has these details and this approximation. */
  double[][] synthesise(double[][] coarse) {
    return join(
        join(coarse, details.get(1), height), join(details.get(0), details.get(2), height), width);
  }

  /** Filters the rows and transposes, so that doing it twice treats both axes. */
  private static double[][] analyse(FilterBankBranch branch, double[][] rows) {
    return transpose(Arrays.stream(rows).map(branch::analyse).toArray(double[][]::new));
  }

  private double[][] join(double[][] low, double[][] high, int length) {
    double[][] lows = transpose(low);
    double[][] highs = transpose(high);
    double[][] rows = new double[lows.length][length];
    for (int i = 0; i < rows.length; i++) {
      bank.low.synthesise(lows[i], rows[i]);
      bank.high.synthesise(highs[i], rows[i]);
    }
    return rows;
  }

  private static double[][] transpose(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < columns.length; x++) {
        columns[x][y] = rows[y][x];
      }
    }
    return columns;
  }
}
