package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import acuity.image.render.Cancellation;
import acuity.noise.NoiseSample.Tile;
import java.util.ArrayList;
import java.util.List;

/**
 * An 8×8 block of pixels that can tell of the noise.
 *
 * @param level its brightness, with each pixel weighted as its noise is in the quiet coefficients
 * @param energies the squares of its DCT coefficients
 */
@SuppressWarnings("ArrayRecordComponent")
record NoiseBlock(double level, double[] energies) {

  /** With more pixels than this at a clipped or filled value, a block has lost noise. */
  private static final int MAX_DEAD_PIXELS = 1;

  NoiseBlock whitened(double[] powers) {
    double[] divided = new double[AREA];
    for (int k = 0; k < AREA; k++) {
      divided[k] = energies[k] / powers[k];
    }
    return new NoiseBlock(level, divided);
  }

  /** The mean energy in some coefficients. */
  double energy(int[] coefficients) {
    double sum = 0;
    for (int k : coefficients) {
      sum += energies[k];
    }
    return sum / Math.max(1, coefficients.length);
  }

  /** The half-overlapping blocks of a sample, but for those with no-data, clipping or a fill. */
  static List<NoiseBlock> allOf(NoiseSample sample, float[] dead, int[] quiet) {
    double[] weights = new double[AREA];
    for (int pixel = 0; pixel < AREA; pixel++) {
      for (int k : quiet) {
        weights[pixel] += Math.pow(BlockDct.weight(k, pixel), 2) / quiet.length;
      }
    }
    BlockDct dct = new BlockDct();
    List<NoiseBlock> blocks = new ArrayList<>();
    for (Tile tile : sample.tiles()) {
      int[] columns = NoiseSample.starts(tile.width(), SIDE);
      for (int y : NoiseSample.starts(tile.height(), SIDE)) {
        Cancellation.check();
        for (int x : columns) {
          double level = level(tile.pixels(), x, y, weights, dead);
          if (Double.isFinite(level)) {
            blocks.add(new NoiseBlock(level, squares(dct.of(tile.pixels(), x, y))));
          }
        }
      }
    }
    return blocks;
  }

  /** Not finite for a block that is of no use. */
  private static double level(float[][] pixels, int x, int y, double[] weights, float[] dead) {
    double level = 0;
    int deadPixels = 0;
    for (int j = 0; j < SIDE; j++) {
      for (int i = 0; i < SIDE; i++) {
        float value = pixels[y + j][x + i];
        level += weights[j * SIDE + i] * value;
        for (float deadValue : dead) {
          deadPixels += value == deadValue ? 1 : 0;
        }
      }
    }
    return deadPixels > MAX_DEAD_PIXELS ? Double.NaN : level;
  }

  private static double[] squares(double[] coefficients) {
    double[] squares = new double[AREA];
    for (int k = 0; k < AREA; k++) {
      squares[k] = coefficients[k] * coefficients[k];
    }
    return squares;
  }
}
