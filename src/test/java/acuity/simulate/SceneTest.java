package acuity.simulate;

import static acuity.testing.Bounds.finite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.psf.Psf;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class SceneTest {
  /** The chequerboard's centre is that of an image of this size. */
  private static final Target EDGE = Target.edge().size(125, 133).levels(0, 1);

  private static final Target SCENE = Target.scene().levels(0, 1);

  private static double largestDifference(Img<FloatType> a, Img<FloatType> b, Box box) {
    float[][] first = Plane.of(a).read(box);
    float[][] second = Plane.of(b).read(box);
    double largest = 0;
    for (int y = 0; y < box.height(); y++) {
      for (int x = 0; x < box.width(); x++) {
        largest = Math.max(largest, Math.abs(first[y][x] - second[y][x]));
      }
    }
    return largest;
  }

  private static SummaryStatistics statistics(Img<FloatType> image) {
    SummaryStatistics values = new SummaryStatistics();
    image.forEach(pixel -> values.addValue(pixel.get()));
    return values;
  }

  @Test
  void itsRegionsHoldTheExactEdgesOfBothDirections() {
    for (Blur blur : new Blur[] {Blur.of(Psf.gaussian(0.6, 1.1)), Optics.DEFOCUS.withMtf50(0.25)}) {
      Img<FloatType> scene = SCENE.blur(blur).render();
      Img<FloatType> upright = EDGE.blur(blur).render();
      Img<FloatType> level = EDGE.blur(blur).angle(-85).render();
      assertThat(largestDifference(scene, upright, SCENE.regions().get(0).bounds()))
          .isLessThan(1e-3);
      assertThat(largestDifference(scene, level, SCENE.regions().get(1).bounds())).isLessThan(1e-3);
    }
  }

  @Test
  void theTruthIsTheMeanOverEachPixelWithoutNoise() {
    Target turned = SCENE.angle(20).cnr(10);
    Box box = turned.regions().get(0).bounds();
    assertThat(largestDifference(turned.truth(), EDGE.angle(20).truth(), box)).isLessThan(3e-3);
  }

  @Test
  void blurringKeepsTheMeanAndLowersTheContrast() {
    SummaryStatistics truth = statistics(SCENE.truth());
    SummaryStatistics blurred = statistics(SCENE.render());
    assertThat(blurred.getMean()).isFinite().isCloseTo(truth.getMean(), within(1e-4));
    assertThat(blurred.getStandardDeviation())
        .isLessThan(0.95 * finite(truth.getStandardDeviation()));
  }

  @Test
  void aCroppedEdgeIsNotOffered() {
    assertThat(SCENE.size(90, 256).regions()).hasSize(1);
  }
}
