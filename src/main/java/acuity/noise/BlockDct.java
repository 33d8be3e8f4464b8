package acuity.noise;

import java.util.stream.IntStream;

/**
 * The orthonormal 8×8 DCT, as in JPEG. Coefficient {@code 8 j + i} lies at i/16 cycles per pixel
 * along x and j/16 along y, and white noise has its variance in each. Not thread-safe.
 */
final class BlockDct {
  static final int SIDE = 8;
  static final int AREA = SIDE * SIDE;

  /** As {@code [8 × frequency + position]}. */
  private static final double[] BASIS = new double[AREA];

  static {
    for (int k = 0; k < AREA; k++) {
      BASIS[k] = DctBasis.weight(SIDE, k / SIDE, k % SIDE);
    }
  }

  private static final int[][] RINGS =
      IntStream.rangeClosed(0, SIDE)
          .mapToObj(ring -> IntStream.range(0, AREA).filter(k -> ringOf(k) == ring).toArray())
          .toArray(int[][]::new);

  private final double[] block = new double[AREA];
  private final double[] turned = new double[AREA];

  /** A coefficient's distance from the mean, in whole steps of 1/16 cycle per pixel, up to 8. */
  static int ringOf(int coefficient) {
    int row = coefficient / SIDE;
    return (int) Math.min(SIDE, Math.round(Math.hypot(coefficient % SIDE, row)));
  }

  /** The coefficients in a ring. Do not change the array. */
  static int[] ring(int ring) {
    return RINGS[ring];
  }

  /** The weight in a coefficient of the pixel {@code 8 y + x}. */
  static double weight(int coefficient, int pixel) {
    return BASIS[coefficient % SIDE * SIDE + pixel % SIDE]
        * BASIS[coefficient / SIDE * SIDE + pixel / SIDE];
  }

  /** The power that the 1-D basis function of an index takes from a frequency. */
  static double response(int index, double frequency) {
    double real = 0;
    double imaginary = 0;
    for (int x = 0; x < SIDE; x++) {
      real += BASIS[index * SIDE + x] * Math.cos(2 * Math.PI * frequency * x);
      imaginary += BASIS[index * SIDE + x] * Math.sin(2 * Math.PI * frequency * x);
    }
    return real * real + imaginary * imaginary;
  }

  /** The coefficients of the block that starts at (x, y), valid until the next call. */
  double[] of(float[][] pixels, int x, int y) {
    // Without its first pixel, a constant block gives exact zeros.
    double first = pixels[y][x];
    for (int j = 0; j < SIDE; j++) {
      for (int i = 0; i < SIDE; i++) {
        block[j * SIDE + i] = pixels[y + j][x + i] - first;
      }
    }
    rowsToColumns(block, turned);
    rowsToColumns(turned, block);
    block[0] += SIDE * first;
    return block;
  }

  /** Even frequencies see only the sums of mirrored pixels, and odd ones only the differences. */
  private static void rowsToColumns(double[] in, double[] out) {
    for (int row = 0; row < SIDE; row++) {
      int r = row * SIDE;
      for (int parity = 0; parity < 2; parity++) {
        double sign = 1 - 2 * parity;
        double a = in[r] + sign * in[r + 7];
        double b = in[r + 1] + sign * in[r + 6];
        double c = in[r + 2] + sign * in[r + 5];
        double d = in[r + 3] + sign * in[r + 4];
        for (int k = parity * SIDE; k < AREA; k += 2 * SIDE) {
          out[k + row] = a * BASIS[k] + b * BASIS[k + 1] + c * BASIS[k + 2] + d * BASIS[k + 3];
        }
      }
    }
  }
}
