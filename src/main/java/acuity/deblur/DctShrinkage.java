package acuity.deblur;

import acuity.image.render.Cancellation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Removes noise from a tile by shrinking the coefficients of every sliding DCT block. A block's
 * mean is kept, and a block that keeps few coefficients has the most weight where blocks overlap:
 * 1/(1 + Σ gain²)².
 *
 * @param side the side of a block, in pixels
 * @param step the distance between blocks. It divides the side of a block and those of a tile
 * @param thresholds T² for each coefficient, as [frequency along x][frequency along y]
 */
@SuppressWarnings("ArrayRecordComponent")
record DctShrinkage(int side, int step, double[][] thresholds) {
  /** Multiplies each coefficient c by c⁴/(c⁴ + T⁴), in place. */
  void threshold(float[][] tile, NoiseByLevel noise) {
    shrink(tile, null, noise);
  }

  /** Multiplies each coefficient by p²/(p² + T²), where p is the same coefficient of a pilot. */
  void wiener(float[][] tile, float[][] pilot, NoiseByLevel noise) {
    shrink(tile, pilot, noise);
  }

  private void shrink(float[][] tile, float @Nullable [][] pilot, NoiseByLevel noise) {
    SlidingDct dct = new SlidingDct(side, step, tile[0].length);
    SlidingDct.Analysis noisy = dct.new Analysis(tile);
    SlidingDct.Analysis judge = pilot == null ? noisy : dct.new Analysis(pilot);
    SlidingDct.Synthesis mean = dct.new Synthesis(tile);
    float[] precision = new float[dct.blocks()];
    float[] gain = new float[dct.blocks()];
    float[] weight = new float[dct.blocks()];
    for (int top = 0; top + side <= tile.length; top += step) {
      Cancellation.check();
      noisy.advanceTo(top);
      if (pilot != null) {
        judge.advanceTo(top);
      }
      noise.precisions(noisy.coefficients[0][0], 1f / side, precision);
      Arrays.fill(weight, 1);
      for (int k = 0; k < side; k++) {
        for (int l = k == 0 ? 1 : 0; l < side; l++) {
          powerOverThreshold(
              judge.coefficients[k][l], precision, (float) (1 / thresholds[k][l]), gain);
          if (pilot == null) {
            multiply(gain, gain);
          }
          toGain(gain);
          apply(gain, noisy.coefficients[k][l], weight);
        }
      }
      toWeight(weight);
      for (float[][] column : noisy.coefficients) {
        for (float[] coefficient : column) {
          multiply(coefficient, weight);
        }
      }
      mean.add(top, noisy.coefficients, weight);
    }
    mean.finishAbove(tile.length);
  }

  // Each loop is short and has a method of its own, so that the JIT vectorises it.

  private static void powerOverThreshold(
      float[] c, float[] precision, float factor, float[] ratio) {
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = c[i] * c[i] * precision[i] * factor;
    }
  }

  /** r/(1 + r), in a form that is right if r has overflowed. */
  private static void toGain(float[] ratio) {
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = 1 - 1 / (1 + ratio[i]);
    }
  }

  private static void apply(float[] gain, float[] coefficient, float[] squares) {
    for (int i = 0; i < gain.length; i++) {
      coefficient[i] *= gain[i];
      squares[i] += gain[i] * gain[i];
    }
  }

  private static void toWeight(float[] squares) {
    for (int i = 0; i < squares.length; i++) {
      squares[i] = 1 / (squares[i] * squares[i]);
    }
  }

  private static void multiply(float[] values, float[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }
}
