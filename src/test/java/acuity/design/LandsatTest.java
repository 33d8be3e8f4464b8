package acuity.design;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.testing.Pixels;
import acuity.testing.RealData;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real scenes are blurred as TM, halved, given 1% of noise, and enlarged again. */
class LandsatTest {
  static final Psf TM = Psf.of(Lsf.ofEifov(41.6 / 30), Lsf.ofEifov(45.4 / 30));

  private static final int SIDE = 480;
  private static final int BORDER = 16;

  @ParameterizedTest
  @CsvSource({"l8_flathead_pan.tif, 0", "l7_flathead_pan.tif, 0", "tm5_montana_b123457.tif, 3"})
  void restoresWithLessErrorThanTheCubic(String name, int band) {
    float[][] scene = scene(name, band);
    Plane seen = seen(scene);
    double cubic = rmse(Filter.of(Kernel.cubic(-0.5)).scale(2).apply(seen), scene);
    double mif = rmse(Design.mif(TM).scale(2).build().apply(seen), scene) / cubic;
    double wiener = rmse(Design.wiener(TM).scale(2).build().apply(seen), scene) / cubic;
    double mmse = rmse(Design.mmse(TM).scale(2).noiseOf(seen).build().apply(seen), scene) / cubic;
    System.out.println(name + ": mif " + mif + ", wiener " + wiener + ", mmse " + mmse);
    assertThat(mif).isLessThanOrEqualTo(0.83);
    assertThat(wiener).isLessThanOrEqualTo(0.83);
    assertThat(mmse).isLessThanOrEqualTo(0.72);
  }

  private static float[][] scene(String name, int band) {
    try (ImageFile file = ImageFiles.open(RealData.path("landsat/" + name))) {
      return file.raster().storedPlane(band).read(new Box(120, 120, SIDE, SIDE));
    }
  }

  /** The scene at half its size, with noise of 1% of its standard deviation. */
  private static Plane seen(float[][] scene) {
    double[] values =
        Arrays.stream(Pixels.values(Plane.of(scene))).flatMapToDouble(Arrays::stream).toArray();
    double deviation = 0.01 * Math.sqrt(StatUtils.variance(values));
    double[] alongX = weights(TM.x());
    double[] alongY = weights(TM.y());
    Random random = new Random(1);
    return Pixels.plane(
        SIDE / 2,
        SIDE / 2,
        (x, y) -> {
          double sum = deviation * random.nextGaussian();
          for (int j = 0; j < alongY.length; j++) {
            for (int i = 0; i < alongX.length; i++) {
              sum += alongX[i] * alongY[j] * scene[source(y, j)][source(x, i)];
            }
          }
          return sum;
        });
  }

  /** The twelve pixels of the scene about a coarse pixel's centre. */
  private static double[] weights(Lsf blur) {
    double[] weights = new double[12];
    Arrays.setAll(weights, i -> blur.spread((i - 5.5) / 2) / 2);
    return weights;
  }

  private static int source(double coarse, int tap) {
    return Math.max(0, Math.min(SIDE - 1, 2 * (int) coarse + tap - 5));
  }

  private static double rmse(Plane restored, float[][] scene) {
    double[][] values = Pixels.values(restored);
    double sum = 0;
    for (int y = BORDER; y < SIDE - BORDER; y++) {
      for (int x = BORDER; x < SIDE - BORDER; x++) {
        sum += Math.pow(values[y][x] - scene[y][x], 2);
      }
    }
    return Math.sqrt(sum) / (SIDE - 2 * BORDER);
  }
}
