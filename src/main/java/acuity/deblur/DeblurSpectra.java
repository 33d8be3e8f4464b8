package acuity.deblur;

import acuity.filter.FourierGrid;
import acuity.filter.RealFft;
import acuity.noise.DctBasis;
import acuity.noise.NoiseModel;
import java.util.Arrays;
import java.util.List;

/**
 * The blur, the scene and the noise of one plane at every frequency of a tile, and the filters that
 * follow from them. Powers are in units of the noise's mean variance. Arrays are [row][column],
 * with the columns from frequency 0 to Nyquist.
 */
final class DeblurSpectra {
  /** The scene is taken to give at least this part of the differences that the noise gives. */
  private static final double LEAST_SCENE = 0.1;

  private final int width;
  private final int height;
  private final SampledBlur blur;
  private final double strength;
  private final double[][] scene;
  private final double[][] noise;

  /** What is added to |H|² to widen its zeros, since a narrow notch rings without end. */
  private final double[][] damping;

  /**
   * Gives the scene the strength that accounts for the image's differences.
   *
   * @param reach the pixels over which a filter's tails must fall by a factor of e; may be infinite
   * @param differences the mean of dx² + dy² for pixels {@code lag} apart, over the noise variance
   */
  DeblurSpectra(
      SampledBlur blur, NoiseModel noiseModel, double differences, int lag, double reach) {
    this.blur = blur;
    height = blur.real.length;
    width = 2 * (blur.real[0].length - 1);
    scene = new double[height][width / 2 + 1];
    noise = new double[height][width / 2 + 1];
    double[] alongX = new double[width / 2 + 1];
    Arrays.setAll(alongX, column -> 2 - 2 * Math.cos(2 * Math.PI * lag * column / width));
    damping = new double[height][width / 2 + 1];
    double ofScene = 0;
    double ofNoise = 0;
    for (int row = 0; row < height; row++) {
      double v = FourierGrid.frequency(row, height);
      double alongY = 2 - 2 * Math.cos(2 * Math.PI * lag * v);
      for (int column = 0; column <= width / 2; column++) {
        noise[row][column] = noiseModel.spectrum((double) column / width, v);
        scene[row][column] = SampledBlur.scenePower((double) column / width, v);
        damping[row][column] = squaredSlope(row, column) / Math.pow(2 * Math.PI * reach, 2);
        double response = share(column) * (alongX[column] + alongY);
        ofScene += response * blur.blurredScene[row][column];
        ofNoise += response * noise[row][column];
      }
    }
    strength = Math.max(differences - ofNoise, LEAST_SCENE * ofNoise) / ofScene;
    for (double[] line : scene) {
      Arrays.setAll(line, column -> strength * line[column]);
    }
  }

  /**
   * 1 / (S |H|² + N), packed: how unlikely each frequency is in an image with this blur and noise.
   */
  float[][] surprise(RealFft fft) {
    return fft.pack(
        (column, row) -> 1 / (strength * blur.blurredScene[row][column] + noise[row][column]),
        (column, row) -> 0);
  }

  /** G = S H* / (S |H|² + λ N), packed. */
  float[][] inverse(RealFft fft, double lambda) {
    return fft.pack(
        (column, row) -> factor(row, column, lambda) * blur.real[row][column],
        (column, row) -> -factor(row, column, lambda) * blur.imaginary[row][column]);
  }

  /** 1 − G H, packed: the part of an estimate that the data cannot correct. */
  float[][] kept(RealFft fft, double lambda) {
    return fft.pack(
        (column, row) -> 1 - factor(row, column, lambda) * power(row, column), (column, row) -> 0);
  }

  /**
   * The variance that the noise has after a correction, in each coefficient of a block's DCT.
   *
   * @param fromData whether the estimate that is corrected is the data, whose noise 1 − G H then
   *     keeps
   */
  double[][] variances(int side, double lambda, boolean fromData) {
    double[][] alongX = responses(side, width);
    double[][] alongY = responses(side, height);
    double[][] variances = new double[side][side];
    double[] line = new double[width / 2 + 1];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < line.length; column++) {
        double factor = factor(row, column, lambda);
        double re =
            factor * blur.real[row][column] + (fromData ? 1 - factor * power(row, column) : 0);
        double im = factor * blur.imaginary[row][column];
        line[column] = share(column) * noise[row][column] * (re * re + im * im);
      }
      for (int k = 0; k < side; k++) {
        double sum = 0;
        for (int column = 0; column < line.length; column++) {
          sum += line[column] * alongX[k][column];
        }
        for (int l = 0; l < side; l++) {
          variances[k][l] += sum * alongY[l][row];
        }
      }
    }
    return variances;
  }

  /** The squared transfer function of each DCT basis function, at each frequency of an axis. */
  private static double[][] responses(int side, int length) {
    double[][] responses = new double[side][length];
    for (int k = 0; k < side; k++) {
      double[] weights = new double[side];
      int frequency = k;
      Arrays.setAll(weights, i -> DctBasis.weight(side, frequency, i));
      for (int f = 0; f < length; f++) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < side; i++) {
          re += weights[i] * Math.cos(2 * Math.PI * f * i / length);
          im += weights[i] * Math.sin(2 * Math.PI * f * i / length);
        }
        responses[k][f] = re * re + im * im;
      }
    }
    return responses;
  }

  /** G over H*. The mean level passes unchanged. */
  private double factor(int row, int column, double lambda) {
    return row == 0 && column == 0
        ? 1
        : scene[row][column]
            / (scene[row][column] * (power(row, column) + damping[row][column])
                + lambda * noise[row][column]);
  }

  /** |∇H|², with frequencies in cycles per pixel. */
  private double squaredSlope(int row, int column) {
    int beside = column == 0 ? 1 : column - 1;
    int below = (row + 1) % height;
    double sum = 0;
    for (double[][] part : List.of(blur.real, blur.imaginary)) {
      double alongX = width * (part[row][beside] - part[row][column]);
      double alongY = height * (part[below][column] - part[row][column]);
      sum += alongX * alongX + alongY * alongY;
    }
    return sum;
  }

  private double power(int row, int column) {
    double re = blur.real[row][column];
    double im = blur.imaginary[row][column];
    return re * re + im * im;
  }

  /** An entry's weight in a mean over all frequencies, since most stand for their negatives too. */
  private double share(int column) {
    return (column % (width / 2) == 0 ? 1.0 : 2.0) / width / height;
  }
}
