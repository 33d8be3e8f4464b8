package acuity.design;

import acuity.image.plane.Plane;
import acuity.image.render.Tiles;
import acuity.noise.NoiseModel;
import acuity.psf.Lsf;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Estimates an image's noise against its scene, from a fixed grid of tiles. The noise is read from
 * the finest diagonal detail, where a blur leaves least of the scene. The scene's strength is read
 * from the differences of pixels about one blur apart.
 */
final class NoiseToScene {
  private static final int TILE = 96;
  private static final int TILES_PER_SIDE = 5;
  private static final int LEAST_SAMPLES = 16;

  /** Differences above this percentile are cut to it, so that hot pixels do not pass for scene. */
  private static final double OUTLIERS = 99.9;

  /** The scene is taken to give at least this part of the differences that the noise gives. */
  private static final double LEAST_SCENE = 0.05;

  /**
   * The finest detail holds some scene too, and the differences lack what the other axis blurs
   * away. This share of the plain estimate gives the least error on the scenes of LandsatTest.
   */
  private static final double SHARE = 0.6;

  private final List<float[][]> tiles;

  private NoiseToScene(Plane image) {
    tiles = Tiles.samples(image.bounds(), TILE, TILES_PER_SIDE).stream().map(image::read).toList();
  }

  /** The noise variance in the units of {@link SceneModel}, if the image shows enough to tell. */
  static OptionalDouble of(Plane image, Lsf blurX, Lsf blurY) {
    NoiseToScene sample = new NoiseToScene(image);
    double noise = NoiseModel.typicalOf(sample.tiles).offset();
    double seen = 0;
    double modelled = 0;
    int count = 0;
    for (boolean alongX : new boolean[] {true, false}) {
      Lsf blur = alongX ? blurX : blurY;
      int lag = (int) Math.min(TILE / 4.0, Math.ceil(2 * blur.sigma()));
      double[] squares = sample.squaredDifferences(alongX ? lag : 0, alongX ? 0 : lag);
      double most = new Percentile(OUTLIERS).evaluate(squares);
      SceneModel model = new SceneModel(blur);
      for (double square : squares) {
        seen += Math.min(square, most);
      }
      modelled += squares.length * 2 * (model.amongPixels(0) - model.amongPixels(lag));
      count += squares.length;
    }
    if (count < LEAST_SAMPLES || !(seen > 0 && noise >= 0)) {
      return OptionalDouble.empty();
    }
    double ofNoise = 2 * noise * count;
    return OptionalDouble.of(
        SHARE * noise * modelled / Math.max(seen - ofNoise, LEAST_SCENE * ofNoise));
  }

  private double[] squaredDifferences(int lagX, int lagY) {
    double[] squares = new double[tiles.size() * TILE * TILE];
    int count = 0;
    for (float[][] tile : tiles) {
      for (int y = lagY; y < tile.length; y++) {
        count = addSquares(tile[y], tile[y - lagY], lagX, squares, count);
      }
    }
    return Arrays.copyOf(squares, count);
  }

  /** A method of its own, which the JIT compiles after a few rows. Gives the new count. */
  private static int addSquares(
      float[] row, float[] earlier, int lag, double[] squares, int count) {
    for (int x = lag; x < row.length; x++) {
      double difference = (double) row[x] - earlier[x - lag];
      if (Double.isFinite(difference)) {
        squares[count++] = difference * difference;
      }
    }
    return count;
  }
}
