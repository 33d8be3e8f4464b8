package acuity.filter;

import acuity.image.Internal;
import acuity.image.render.Cancellation;
import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_2D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The FFT of real tiles of one size, whose sides are powers of two. A tile is {@code
 * [row][column]}, and its spectrum takes its place in JTransforms' packed layout. Thread-safe.
 */
@Internal
public final class RealFft {
  static {
    // Acuity shares out whole tiles, and the library's own threads would keep Java from exiting.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int width;
  private final int height;
  private final FloatFFT_2D library;

  /** One part of a spectrum, at a column from 0 to half the width and at any row. */
  @FunctionalInterface
  public interface Part {
    double at(int column, int row);
  }

  public RealFft(int width, int height) {
    this.width = width;
    this.height = height;
    library = new FloatFFT_2D(height, width);
  }

  /** The spectrum of a tile, which is left as it is. */
  public float[][] spectrumOf(float[][] tile) {
    Cancellation.check();
    float[][] spectrum = Arrays.stream(tile).map(float[]::clone).toArray(float[][]::new);
    library.realForward(spectrum);
    return spectrum;
  }

  public void inverse(float[][] spectrum) {
    Cancellation.check();
    library.realInverse(spectrum, true);
  }

  /** The packed form of a real filter's transfer function. */
  public float[][] pack(Part real, Part imaginary) {
    float[][] packed = new float[height][width];
    for (int row = 0; row < height; row++) {
      for (int column = 1; column < width / 2; column++) {
        packed[row][2 * column] = (float) real.at(column, row);
        packed[row][2 * column + 1] = (float) imaginary.at(column, row);
      }
      // The first pair holds column 0 in the upper half, and the last column, swapped, in the
      // lower.
      if (row % (height / 2) == 0) {
        packed[row][0] = (float) real.at(0, row);
        packed[row][1] = (float) real.at(width / 2, row);
      } else if (row < height / 2) {
        packed[row][0] = (float) real.at(0, row);
        packed[row][1] = (float) imaginary.at(0, row);
      } else {
        packed[row][0] = (float) imaginary.at(width / 2, row);
        packed[row][1] = (float) real.at(width / 2, row);
      }
    }
    return packed;
  }

  /** Adds the product of two packed spectra to a third. */
  public void addProduct(float[][] first, float[][] second, float[][] sum) {
    for (int row = 0; row < height; row++) {
      float[] a = first[row];
      float[] b = second[row];
      float[] c = sum[row];
      if (row % (height / 2) == 0) {
        c[0] += a[0] * b[0];
        c[1] += a[1] * b[1];
      } else {
        int re = row < height / 2 ? 0 : 1;
        int im = 1 - re;
        c[re] += a[re] * b[re] - a[im] * b[im];
        c[im] += a[re] * b[im] + a[im] * b[re];
      }
      for (int i = 2; i < width; i += 2) {
        c[i] += a[i] * b[i] - a[i + 1] * b[i + 1];
        c[i + 1] += a[i] * b[i + 1] + a[i + 1] * b[i];
      }
    }
  }
}
