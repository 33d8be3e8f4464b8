package acuity.restore;

import static acuity.testing.Pixels.plane;
import static acuity.testing.Pixels.values;
import static org.assertj.core.api.Assertions.assertThat;

import acuity.filter.Restoration;
import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.psf.Psf;
import acuity.psf.PsfImage;
import acuity.testing.Clouds;
import acuity.testing.Pixels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Deconvolutions that are given no limit. */
class LeftAloneTest {
  private static final int SIDE = 128;
  private static final Psf PSF = Psf.gaussian(1);
  private static final Plane TRUTH = Clouds.truth(SIDE);

  private static double error(Plane image, Plane truth) {
    return Math.sqrt(SumOfSquares.of(IterationStep.residual(image, truth)).sum());
  }

  private static Plane restored(Restoration method, Plane image) {
    return method.prepare(image, Progress.NONE).plane();
  }

  private static double least(Plane image, DoubleFunction<Restoration> method, double... settings) {
    return DoubleStream.of(settings)
        .map(setting -> error(restored(method.apply(setting), image), TRUTH))
        .reduce(error(image, TRUTH), Math::min);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5, 30})
  void eachComesWithinThreePercentOfItsBestSetting(double noise) {
    Plane image = Clouds.seen(SIDE, 1, noise);
    for (Iterative<?> method : List.of(Deconvolution.haze(PSF), Deconvolution.lucy(PSF))) {
      double best = least(image, n -> method.iterations((int) n), 1, 2, 4, 8, 16, 32, 50);
      assertThat(error(restored(method, image), TRUTH)).isBetween(0.0, 1.03 * best);
    }
    Wiener wiener = Deconvolution.wiener(PSF);
    assertThat(error(restored(wiener, image), TRUTH))
        .isBetween(0.0, 1.03 * least(image, wiener::ratio, 0.003, 0.01, 0.03, 0.1, 0.3, 1));
  }

  @Test
  void anImageThatCanOnlyLoseIsLeftAsItIsWithAWord() {
    Plane image = Clouds.seen(SIDE, 1, 60);
    Deconvolved result = Deconvolution.haze(PSF).prepare(image, Progress.NONE);
    Pixels.assertClose(result.plane(), values(image), 0);
    assertThat(result.noiseGainDb()).isZero();
    assertThat(result.warnings()).singleElement().asString().contains("left as it is");
  }

  /** The image is cut from a larger scene, whose light reaches in across the border. */
  @Test
  void theBorderDoesNotSendRipplesIntoAnImageBlurredByABox() {
    Psf box = PsfImage.of(plane(9, 9, (x, y) -> 1));
    Box cut = new Box(16, 16, 96, 96);
    double[][] clouds = values(TRUTH);
    Plane scene = plane(SIDE, SIDE, (x, y) -> clouds[(int) y][(int) x] + (x < 15 ? 500 : 0));
    Random random = new Random(1);
    double[][] blurred = values(Planes.crop(GridBlur.of(box).forward().apply(scene), cut));
    Plane image = plane(96, 96, (x, y) -> blurred[(int) y][(int) x] + random.nextGaussian() / 4);
    Box inner = new Box(12, 0, 84, 96);
    Plane truth = Planes.crop(Planes.crop(scene, cut), inner);
    double before = error(Planes.crop(image, inner), truth);
    for (Restoration method :
        List.of(Deconvolution.wiener(box), Deconvolution.haze(box), Deconvolution.lucy(box))) {
      assertThat(error(Planes.crop(restored(method, image), inner), truth) / before)
          .isBetween(0.0, 0.9);
    }
  }

  @Test
  void aPredictedBorderIsTheSameForAnyBoxAndKeepsGaps() {
    Plane image = Pixels.random(70, 90, 0.01, 1);
    Plane result = restored(Deconvolution.wiener(PSF).ratio(0.01), image);
    Pixels.assertSameGaps(result, image);
    float[][] whole = result.read(result.bounds());
    for (Box box : List.of(new Box(0, 0, 3, 2), new Box(66, 85, 4, 5), new Box(30, 40, 9, 9))) {
      float[][] part = result.read(box);
      for (int y = 0; y < part.length; y++) {
        assertThat(part[y])
            .isEqualTo(Arrays.copyOfRange(whole[box.y() + y], box.x(), box.x() + box.width()));
      }
    }
  }
}
