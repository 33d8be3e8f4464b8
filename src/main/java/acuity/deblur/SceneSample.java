package acuity.deblur;

import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.image.render.Cancellation;
import acuity.image.render.Tiles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/**
 * What a plan needs to know of a plane's pixels, from an even sample of them.
 *
 * @param low the least value
 * @param high the greatest value
 * @param squaredDifferences the mean of dx² + dy², for pixels {@code lag} apart; 0 without data
 */
record SceneSample(double low, double high, int lag, double squaredDifferences) {
  private static final int SIDE = 128;
  private static final int TILES_PER_SIDE = 6;

  /** Differences above this percentile are cut to it, so that hot pixels do not pass for scene. */
  private static final double OUTLIERS = 99.99;

  static SceneSample of(Plane plane, int lag) {
    List<Box> boxes = Tiles.samples(plane.bounds(), Math.max(SIDE, 4 * lag), TILES_PER_SIDE);
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    DoubleStream.Builder found = DoubleStream.builder();
    for (Box box : boxes) {
      Cancellation.check();
      float[][] tile = plane.read(box);
      for (int y = 0; y < tile.length; y++) {
        addRow(tile[y], y < lag ? null : tile[y - lag], lag, levels, found);
      }
    }
    double[] squares = found.build().toArray();
    if (squares.length == 0) {
      return new SceneSample(0, 0, lag, 0);
    }
    double most = new Percentile(OUTLIERS).evaluate(squares);
    double mean =
        Arrays.stream(squares).map(square -> Math.min(most, square)).sum() / squares.length;
    return new SceneSample(levels.getMin(), levels.getMax(), lag, 2 * mean);
  }

  private static void addRow(
      float[] row,
      float @Nullable [] above,
      int lag,
      DoubleSummaryStatistics levels,
      DoubleStream.Builder squares) {
    for (int x = 0; x < row.length; x++) {
      double value = row[x];
      if (Double.isFinite(value)) {
        levels.accept(value);
        if (x >= lag && Float.isFinite(row[x - lag])) {
          squares.add((value - row[x - lag]) * (value - row[x - lag]));
        }
        if (above != null && Float.isFinite(above[x])) {
          squares.add((value - above[x]) * (value - above[x]));
        }
      }
    }
  }
}
