package acuity.filter;

import org.apache.commons.math3.transform.TransformType;

/**
 * Convolves by FFT, in overlapping blocks. The real part carries the data, and the imaginary part
 * marks where there is data.
 *
 * <p>The FFT's error depends on all of a block. The few sums that it could round to another float
 * are done directly, so no pixel depends on where the blocks lie, and black stays exactly 0.
 */
final class FourierConvolution implements StencilConvolution.Sums {
  /** Bounds a sum's error, as a part of the largest that the block could give. */
  private static final double ERROR = 1e-12;

  private final DirectConvolution direct;
  private final FourierGrid transfer;
  private final int radiusX;
  private final int radiusY;
  private final double error;

  FourierConvolution(Stencil stencil, DirectConvolution direct) {
    this.direct = direct;
    radiusX = stencil.radiusX();
    radiusY = stencil.radiusY();
    transfer =
        FourierGrid.of(
            stencil, FourierGrid.side(5 * radiusX + 32), FourierGrid.side(4 * radiusY + 16));
    error = ERROR * stencil.sum(Math::abs);
  }

  @Override
  public int band() {
    return transfer.height() - 2 * radiusY;
  }

  @Override
  public void compute(float[][] window, float[][] result) {
    int step = transfer.width() - 2 * radiusX;
    for (int left = 0; left < result[0].length; left += step) {
      Block block = new Block(window, left);
      for (int y = 0; y < result.length; y++) {
        for (int x = left; x < Math.min(left + step, result[y].length); x++) {
          result[y][x] = block.pixel(x - left, y);
        }
      }
    }
  }

  private final class Block {
    private final FourierGrid grid = new FourierGrid(transfer.width(), transfer.height());
    private final float[][] window;
    private final int left;

    /** How many pixels above and to the left of each are data other than 0. */
    private final int[][] lit;

    private double largest = Float.MIN_VALUE;

    Block(float[][] window, int left) {
      this.window = window;
      this.left = left;
      int width = Math.min(grid.width(), window[0].length - left);
      lit = new int[window.length + 1][width + 1];
      for (int y = 0; y < window.length; y++) {
        for (int x = 0; x < width; x++) {
          float value = Float.isFinite(window[y][left + x]) ? window[y][left + x] : 0;
          grid.real[y][x] = value;
          largest = Math.max(largest, Math.abs(value));
          lit[y + 1][x + 1] = lit[y + 1][x] + lit[y][x + 1] - lit[y][x] + (value == 0 ? 0 : 1);
        }
      }
      for (int y = 0; y < window.length; y++) {
        for (int x = 0; x < width; x++) {
          grid.imaginary[y][x] = Float.isFinite(window[y][left + x]) ? largest : 0;
        }
      }
      grid.transform(TransformType.FORWARD);
      grid.multiply(transfer);
      grid.transform(TransformType.INVERSE);
    }

    float pixel(int x, int y) {
      float centre = direct.centre(window, left + x, y);
      if (centre == 0 && isBlack(x, y)) {
        return 0;
      }
      double sum = grid.real[y + radiusY][x + radiusX];
      double weight = grid.imaginary[y + radiusY][x + radiusX] / largest;
      return Float.isFinite(centre) && isSure(sum, error * largest) && isSure(weight, error)
          ? direct.completed((float) sum, (float) weight, centre)
          : direct.pixel(window, left + x, y);
    }

    private boolean isBlack(int x, int y) {
      int right = x + 2 * radiusX + 1;
      int bottom = y + 2 * radiusY + 1;
      return lit[bottom][right] - lit[bottom][x] == lit[y][right] - lit[y][x];
    }
  }

  private static boolean isSure(double value, double error) {
    return (float) (value - error) == (float) (value + error);
  }
}
