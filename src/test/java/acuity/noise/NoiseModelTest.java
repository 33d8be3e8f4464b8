package acuity.noise;

import static acuity.noise.NoisyScenes.SIDE;
import static acuity.noise.NoisyScenes.blurred;
import static acuity.noise.NoisyScenes.discs;
import static acuity.noise.NoisyScenes.filtered;
import static acuity.noise.NoisyScenes.noisy;
import static acuity.noise.NoisyScenes.pixels;
import static acuity.noise.NoisyScenes.whiteNoise;
import static acuity.testing.Pixels.plane;
import static acuity.testing.Pixels.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.image.render.Cancellation;
import acuity.psf.Psf;
import acuity.testing.WatchedProgress;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class NoiseModelTest {
  private static final Psf BLUR = Psf.gaussian(1);
  private static final double[][] SCENE = discs(1);

  @Test
  void evenWhiteNoiseGetsOneVarianceAndNoColour() {
    NoiseModel noise = NoiseModel.of(noisy(SCENE, level -> 9), BLUR);
    assertThat(noise.meanVariance()).isCloseTo(9, withinPercentage(4));
    assertThat(noise.variance(40)).isEqualTo(noise.variance(210));
    assertThat(noise.spectrum(0.1, 0.4)).isEqualTo(1);
  }

  @Test
  void photonNoiseGrowsWithTheLevelAsFarAsTheImageGoes() {
    NoiseModel noise = NoiseModel.of(noisy(SCENE, level -> 2 + 0.1 * level), BLUR);
    assertThat(noise.variance(50)).isCloseTo(7, withinPercentage(8));
    assertThat(noise.variance(200)).isCloseTo(22, withinPercentage(8));
    assertThat(noise.variance(1000)).isEqualTo(noise.variance(300));
    assertThat(noise.variance(-1000)).isEqualTo(noise.variance(0)).isBetween(1.0, 7.0);
    assertThat(noise.spectrum(0.1, 0.4)).isEqualTo(1);
  }

  @Test
  void aFewStarsOnAnOffsetShowThePhotonNoise() {
    double[][] stars = new double[SIDE][SIDE];
    Random random = new Random(3);
    for (int star = 0; star < 40; star++) {
      stars[random.nextInt(SIDE)][random.nextInt(SIDE)] = 20000;
    }
    double[][] light = blurred(stars, 2);
    Plane image = noisy(values(pixels((x, y) -> 1020 + light[y][x])), level -> level - 1000);
    NoiseModel noise = NoiseModel.of(image, Psf.gaussian(2));
    assertThat(noise.variance(1020)).isCloseTo(20, withinPercentage(8));
    assertThat(noise.variance(1600)).isCloseTo(600, withinPercentage(20));
  }

  @Test
  void countsOfAFewPhotonsAreNotTakenForClipping() {
    Random random = new Random(4);
    Plane counts =
        pixels(
            (x, y) -> {
              int count = -1;
              for (double time = 0; time < (x < SIDE / 2 ? 0.2 : 3); count++) {
                time += random.nextExponential();
              }
              return count;
            });
    assertThat(NoiseModel.of(counts, BLUR).variance(3)).isCloseTo(3, withinPercentage(15));
  }

  @Test
  void noDataClippingAndAFillDoNotLowerTheNoise() {
    double[][] image = values(noisy(SCENE, level -> 9));
    Plane damaged =
        pixels(
            (x, y) ->
                y < 50 ? Double.NaN : x < 50 ? 0 : x > 200 ? 100 : Math.min(image[y][x], 170));
    assertThat(NoiseModel.of(damaged, BLUR).variance(100)).isCloseTo(9, withinPercentage(6));
  }

  @Test
  void aCleanImageHasNoNoiseButThatOfRounding() {
    assertThat(NoiseModel.of(noisy(SCENE, level -> 0), BLUR).meanVariance()).isBetween(0.0, 1e-3);
    Plane drawing =
        pixels((x, y) -> Math.sin(0.002 * x * x + 0.3 * y) > 0.6 && x % 64 > 20 ? 255 : 0);
    assertThat(NoiseModel.of(drawing, BLUR).meanVariance()).isCloseTo(1.0 / 12, within(1e-9));
  }

  @Test
  void sharpTextureBesideAFlatPartIsNotNoise() {
    double[][] texture = whiteNoise(5);
    double[][] scene = values(pixels((x, y) -> 100 + (x < SIDE / 5 ? 0 : 20 * texture[y][x])));
    NoiseModel noise = NoiseModel.of(noisy(scene, level -> 4), Psf.gaussian(0.4));
    assertThat(noise.meanVariance()).isCloseTo(4, withinPercentage(15));
  }

  @Test
  void anEvenBlurredTextureIsNotCorrelatedNoise() {
    double[][] texture = blurred(whiteNoise(6), 1);
    double[][] scene = values(pixels((x, y) -> 100 + 60 * texture[y][x]));
    for (double sigma : new double[] {1, 3}) {
      NoiseModel noise = NoiseModel.of(noisy(scene, level -> 4), Psf.gaussian(sigma));
      assertThat(noise.spectrum(0.1, 0.1)).isEqualTo(1);
      assertThat(noise.meanVariance()).isCloseTo(4, withinPercentage(10));
    }
  }

  @Test
  void resampledNoiseHasTheSpectrumOfTheInterpolator() {
    double[][] image = filtered(values(noisy(SCENE, level -> 9)), -1, 9, 9, -1);
    NoiseModel noise = NoiseModel.of(pixels((x, y) -> image[y][x]), BLUR);
    // The taps' squares sum to 164/256 along each axis.
    assertThat(noise.meanVariance()).isCloseTo(9 * Math.pow(164.0 / 256, 2), withinPercentage(15));
    for (double f : new double[] {0.125, 0.25, 0.3125}) {
      double transfer = (9 * Math.cos(Math.PI * f) - Math.cos(3 * Math.PI * f)) / 8;
      assertThat(noise.meanVariance() * noise.spectrum(f, -f))
          .isCloseTo(9 * Math.pow(transfer, 4), withinPercentage(25));
    }
    double mean = 0;
    for (int j = 0; j < 64; j++) {
      for (int i = 0; i < 64; i++) {
        mean += noise.spectrum((i + 0.5) / 64 - 0.5, (j + 0.5) / 64 - 0.5) / (64 * 64);
      }
    }
    assertThat(mean).isCloseTo(1, within(1e-9));
  }

  @Test
  void sharpenedNoiseIsWeakerAtLowFrequencies() {
    double[][] image = values(noisy(SCENE, level -> 9));
    double[][] smooth = blurred(image, 1);
    NoiseModel noise = NoiseModel.of(pixels((x, y) -> 2 * image[y][x] - smooth[y][x]), BLUR);
    for (double f : new double[] {0.125, 0.25, 0.4}) {
      double transfer = 2 - Math.exp(-2 * Math.PI * Math.PI * 2 * f * f);
      assertThat(noise.meanVariance() * noise.spectrum(f, f))
          .isCloseTo(9 * transfer * transfer, withinPercentage(20));
    }
  }

  @Test
  void turningOrMirroringChangesNothing() {
    double[][] image = values(noisy(SCENE, level -> 0.1 * level));
    double upright =
        NoiseModel.of(plane(251, 203, (x, y) -> image[(int) y][(int) x]), BLUR).meanVariance();
    Plane turned = plane(203, 251, (x, y) -> image[202 - (int) x][(int) y]);
    assertThat(NoiseModel.of(turned, BLUR).meanVariance()).isCloseTo(upright, within(1e-9));
  }

  @Test
  void anImageTooSmallToTellOrWithoutDataHasNoNoise() {
    Random random = new Random(7);
    for (int[] size : new int[][] {{1, 1}, {7, 7}, {1, 900}, {900, 3}}) {
      NoiseModel noise =
          NoiseModel.of(plane(size[0], size[1], (x, y) -> random.nextGaussian()), BLUR);
      assertThat(new double[] {noise.meanVariance(), noise.variance(0)}).containsOnly(0);
    }
    assertThat(NoiseModel.of(pixels((x, y) -> Double.NaN), BLUR).variance(1)).isZero();
    assertThat(NoiseModel.of(pixels((x, y) -> 0.5), BLUR).variance(1)).isZero();
    Plane oneBlock = plane(8, 8, (x, y) -> random.nextGaussian());
    assertThat(NoiseModel.of(oneBlock, BLUR).meanVariance()).isBetween(0.2, 3.0);
  }

  @Test
  void degenerateImagesOfAnyScaleGiveFiniteFigures() {
    double[][] grain = whiteNoise(9);
    List<NoisyScenes.Pixel> patterns =
        List.of(
            (x, y) -> x,
            (x, y) -> grain[0][x],
            (x, y) -> grain[0][x] + grain[y][0],
            (x, y) -> (x + y) % 2,
            (x, y) -> x % 3 + y % 5,
            (x, y) -> x == 50 && y == 50 ? 1 : 0,
            (x, y) -> grain[y / 8][x / 8],
            (x, y) -> grain[y][x] > 2.5 ? Double.POSITIVE_INFINITY : grain[y][x],
            (x, y) -> x < 60 ? y : grain[y][x]);
    for (NoisyScenes.Pixel pattern : patterns) {
      for (double scale : new double[] {1e-30, 1, 1e30}) {
        NoiseModel noise =
            NoiseModel.of(plane(100, 100, (x, y) -> scale * pattern.at((int) x, (int) y)), BLUR);
        double[] figures = {noise.meanVariance(), noise.variance(0), noise.spectrum(0.2, 0.1)};
        assertThat(Arrays.stream(figures)).allMatch(value -> Double.isFinite(value) && value >= 0);
      }
    }
  }

  @Test
  void aHugePlaneIsOnlySampledAndTheWorkCanBeCancelled() {
    AtomicLong read = new AtomicLong();
    Random random = new Random(8);
    Plane huge =
        Planes.of(
            1_000_000,
            1_000_000,
            box ->
                (y, row) -> {
                  read.addAndGet(box.width());
                  for (int x = 0; x < box.width(); x++) {
                    row[x] = (float) random.nextGaussian();
                  }
                });
    assertThat(NoiseModel.of(huge, BLUR).meanVariance()).isCloseTo(1, withinPercentage(3));
    assertThat(read.get()).isLessThan(250_000);
    assertThatThrownBy(
            () ->
                Cancellation.during(
                    WatchedProgress.cancelledAfterChecks(5), () -> NoiseModel.of(huge, BLUR)))
        .isInstanceOf(CancellationException.class);
  }
}
