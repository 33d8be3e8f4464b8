package acuity.deblur;

import acuity.filter.WeightedSum;
import acuity.noise.DctBasis;
import java.util.Arrays;

/**
 * The orthonormal DCT-II of every square block of a tile, one row of blocks at a time.
 *
 * <p>Each coefficient is one array across the blocks of a row, so that all the arithmetic is sums
 * of whole arrays, which the JIT vectorises. A row of pixels is transformed along x only once,
 * however many rows of blocks cover it. An instance belongs to one thread.
 */
final class SlidingDct {
  private final int side;
  private final int step;
  private final int blocks;
  private final float[][] basis;

  /** For each pixel of a block, 1 and then the weight of each frequency: an inverse that adds. */
  private final float[][] adding;

  private final float[][] inverse;

  /** For each column of a block, its pixel in every block of the row. */
  private final float[][] columns;

  /** Blocks of this side, so many pixels apart, across a tile of this width. */
  SlidingDct(int side, int step, int width) {
    this.side = side;
    this.step = step;
    blocks = (width - side) / step + 1;
    basis = new float[side][side];
    inverse = new float[side][side];
    adding = new float[side][side + 1];
    for (int i = 0; i < side; i++) {
      adding[i][0] = 1;
      for (int k = 0; k < side; k++) {
        basis[k][i] = (float) DctBasis.weight(side, k, i);
        inverse[i][k] = basis[k][i];
        adding[i][k + 1] = basis[k][i];
      }
    }
    columns = new float[side][blocks];
  }

  /** How many blocks lie across the tile. */
  int blocks() {
    return blocks;
  }

  /** The coefficients of a tile's blocks, from the top row of blocks down. */
  final class Analysis {
    /** The latest row of blocks, as [frequency along x][frequency along y][block]. */
    final float[][][] coefficients = new float[side][side][blocks];

    private final float[][] tile;
    private final float[][][] alongX = new float[side][side][blocks];
    private int transformed;

    Analysis(float[][] tile) {
      this.tile = tile;
    }

    /** Transforms the blocks whose first row is {@code top}. */
    void advanceTo(int top) {
      for (; transformed < top + side; transformed++) {
        deal(tile[transformed]);
        for (int k = 0; k < side; k++) {
          WeightedSum.compute(basis[k], i -> columns[i], alongX[k][transformed % side], blocks);
        }
      }
      for (int k = 0; k < side; k++) {
        float[][] ring = alongX[k];
        for (int l = 0; l < side; l++) {
          WeightedSum.compute(basis[l], i -> ring[(top + i) % side], coefficients[k][l], blocks);
        }
      }
    }

    private void deal(float[] row) {
      for (int i = 0; i < side; i++) {
        if (i >= step) {
          System.arraycopy(columns[i - step], 1, columns[i], 0, blocks - 1);
          columns[i][blocks - 1] = row[(blocks - 1) * step + i];
        } else {
          for (int block = 0; block < blocks; block++) {
            columns[i][block] = row[block * step + i];
          }
        }
      }
    }
  }

  /** The weighted mean of the overlapping blocks, which are given from the top row down. */
  final class Synthesis {
    private final float[][] tile;
    private final float[][][] alongX = new float[side][side][blocks];
    private final float[][] weightSums = new float[side][blocks];
    private final float[] total;
    private final float[] shifted = new float[blocks + side / step];
    private final float[] phase = new float[blocks + side / step];
    private int finished;

    /** Writes into a tile. It may be the one that is being analysed. */
    Synthesis(float[][] tile) {
      this.tile = tile;
      total = new float[tile[0].length];
    }

    /** Adds a row of blocks whose coefficients have been multiplied by these weights. */
    void add(int top, float[][][] coefficients, float[] weights) {
      finishAbove(top);
      for (int i = 0; i < side; i++) {
        for (int k = 0; k < side; k++) {
          float[] sum = alongX[k][(top + i) % side];
          float[][] column = coefficients[k];
          WeightedSum.compute(adding[i], l -> l == 0 ? sum : column[l - 1], sum, blocks);
        }
        addTo(weightSums[(top + i) % side], weights, blocks);
      }
    }

    /** Writes the rows above this one, which no further block covers. */
    void finishAbove(int bottom) {
      for (; finished < bottom; finished++) {
        int slot = finished % side;
        for (int i = 0; i < side; i++) {
          WeightedSum.compute(inverse[i], k -> alongX[k][slot], columns[i], blocks);
        }
        float[] row = tile[finished];
        gather(i -> columns[i], row);
        gather(i -> weightSums[slot], total);
        for (int x = 0; x < row.length; x++) {
          row[x] /= total[x];
        }
        for (int k = 0; k < side; k++) {
          Arrays.fill(alongX[k][slot], 0);
        }
        Arrays.fill(weightSums[slot], 0);
      }
    }

    /** Sums, for each pixel of a row, what the blocks that cover it give to it. */
    private void gather(WeightedSum.Terms byColumn, float[] row) {
      int count = row.length / step;
      for (int first = 0; first < step; first++) {
        Arrays.fill(phase, 0);
        for (int i = first; i < side; i += step) {
          Arrays.fill(shifted, 0);
          System.arraycopy(byColumn.get(i), 0, shifted, i / step, blocks);
          addTo(phase, shifted, count);
        }
        for (int j = 0; j < count; j++) {
          row[j * step + first] = phase[j];
        }
      }
    }
  }

  private static void addTo(float[] sum, float[] values, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += values[i];
    }
  }
}
