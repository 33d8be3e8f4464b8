package acuity.survey;

import static acuity.testing.Bounds.finite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.Region;
import acuity.image.plane.Plane;
import acuity.image.render.Tiles;
import acuity.measure.Estimate;
import acuity.measure.MeasureOptions;
import acuity.measure.Mtf;
import acuity.psf.Psf;
import acuity.simulate.Optics;
import acuity.simulate.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyTest {
  static Survey survey(float[][] pixels) {
    return Survey.of(Plane.of(pixels), MeasureOptions.defaults(), 1, 1, Progress.NONE);
  }

  private static void assertAgrees(Estimate sigma, double truth) {
    assertThat(sigma.value())
        .isCloseTo(truth, withinPercentage(4))
        .isCloseTo(truth, within(3 * finite(sigma.sd())));
  }

  @ParameterizedTest
  @CsvSource({
    "400, 0.7, 1.1, 0.5, 1",
    "400, 0.7, 1.1, 5, 2",
    "400, 1.3, 0.8, 2, 3",
    "400, 0.36, 0.5, 1, 4",
    "800, 3, 4, 3, 5"
  })
  void findsBothBlursAmongShadows(int side, double sigmaX, double sigmaY, double noise, int seed) {
    Clutter scene = new Clutter(side, sigmaX, sigmaY, seed).texture(4, 8).shapes(0.4);
    Survey survey = survey(rounded(scene.withNoise(noise)));
    PooledBlur blur = survey.blur().orElseThrow();
    assertAgrees(blur.sigmaX(), sigmaX);
    assertAgrees(blur.sigmaY(), sigmaY);
    assertThat(blur.psf().x().mtf50())
        .isFinite()
        .isCloseTo(blur.mtf50X().value(), withinPercentage(0.05));
    assertThat(blur.psf().y().mtf50())
        .isFinite()
        .isCloseTo(blur.mtf50Y().value(), withinPercentage(0.05));
    assertThat(survey.sites()).filteredOn(Site::isUsed).hasSameSizeAs(blur.sites());
  }

  @Test
  void surveysTheAirfieldInRegionsThatCanBeMeasuredAgain() {
    var image = Target.scene().blur(Psf.gaussian(0.9)).cnr(150).render();
    PooledBlur blur = Survey.of(image).blur().orElseThrow();
    assertAgrees(blur.sigmaX(), 0.9);
    assertAgrees(blur.sigmaY(), 0.9);
    assertThat(blur.warnings()).isEmpty();
    for (Site site : blur.sites()) {
      var roi = Region.parse(site.region().toString()).cutFrom(Plane.of(image));
      assertThat(Mtf.measure(roi, MeasureOptions.defaults()).mtf50())
          .isEqualTo(site.measurement().mtf50());
    }
  }

  @Test
  void keepsTheShapeOfABlurThatIsNoGaussian() {
    Target scene = Target.scene().blur(Optics.SHARPENED.withMtf50(0.22)).cnr(150);
    Psf psf = Survey.of(scene.render()).blur().orElseThrow().psf();
    for (double f = 0.05; f < 0.5; f += 0.05) {
      assertThat(psf.x().transfer(f)).isCloseTo(scene.psf().x().transfer(f), within(0.02));
      assertThat(psf.y().transfer(f)).isCloseTo(scene.psf().y().transfer(f), within(0.02));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 4, 10", "30, 3, 1", "30, 8, 0.5", "30, 25, 0", "0, 4, 0"})
  void refusesTextureAndNoise(double texture, double period, double noise) {
    Survey survey = survey(new Clutter(600, 1, 1, 1).texture(texture, period).withNoise(noise));
    assertThat(survey.blur()).isEmpty();
    assertThat(survey.shortfall()).startsWith("The survey").endsWith(".");
  }

  @Test
  void countsNoCollarOrDigitalBorder() {
    float[][] pixels = new Clutter(300, 1, 1, 1).texture(2, 8).withNoise(1);
    for (int y = 0; y < 300; y++) {
      Arrays.fill(pixels[y], 0, 20 + y / 7, 0);
      for (int x = 100; x < 300; x++) {
        pixels[y][x] += (y > 150 ? 80 : 0) + (x > 200 + y / 9.0 ? 80 : 0);
      }
    }
    Survey survey = survey(pixels);
    assertThat(survey.sites()).isEmpty();
    assertThat(survey.rejections()).containsKeys("not slanted", "a side of one value");
  }

  @Test
  void warnsOfOneDirectionAndOfFewFeatures() {
    PooledBlur blur = Survey.of(Target.edge().cnr(100).render()).blur().orElseThrow();
    assertAgrees(blur.sigmaX(), 1);
    assertThat(blur.sigmaY().value()).isEqualTo(blur.sigmaX().value());
    assertThat(blur.sigmaY().sd()).isFinite().isGreaterThan(0.2);
    assertThat(String.join(" ", blur.warnings())).contains("one direction", "few features");
  }

  @Test
  void usesThinLinesForLackOfEdges() {
    PooledBlur blur =
        survey(new Clutter(300, 0.8, 1.2, 1).bars(12, 0.3).withNoise(1)).blur().orElseThrow();
    assertAgrees(blur.sigmaX(), 0.8);
    assertAgrees(blur.sigmaY(), 1.2);
    assertThat(blur.warnings()).anyMatch(warning -> warning.contains("lower bound"));
  }

  @Test
  void judgesTheSitesOfACellAmongThemselves() {
    float[][] pixels = Arrays.copyOf(new Clutter(300, 0.6, 0.6, 1).shapes(0.2).withNoise(1), 600);
    System.arraycopy(new Clutter(300, 1.4, 1.4, 2).shapes(0.2).withNoise(1), 0, pixels, 300, 300);
    Survey survey = Survey.of(Plane.of(pixels), MeasureOptions.defaults(), 1, 2, Progress.NONE);
    assertAgrees(survey.blurWithin(new Box(0, 0, 300, 300)).orElseThrow().sigmaX(), 0.6);
    assertAgrees(survey.blurWithin(new Box(0, 300, 300, 300)).orElseThrow().sigmaX(), 1.4);
    assertThat(survey.blurWithin(new Box(0, 0, 2, 2))).isEmpty();
  }

  @Test
  void isTheSameOnAnyNumberOfThreadsAndReportsItsProgress() {
    Plane plane = Plane.of(new Clutter(600, 1, 1, 1).bars(12, 20).withNoise(2));
    int threads = Tiles.threads();
    List<List<?>> results = new ArrayList<>();
    try {
      for (int count : new int[] {1, 3}) {
        Tiles.setThreads(count);
        List<Double> reports = new ArrayList<>();
        Survey survey = Survey.of(plane, MeasureOptions.defaults(), 2, 2, reports::add);
        assertThat(reports).isSorted().endsWith(1.0);
        results.add(List.of(survey.blur().orElseThrow().sigmaX(), survey.rejections()));
      }
    } finally {
      Tiles.setThreads(threads);
    }
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  @Test
  void stopsWhenCancelled() {
    Progress cancelled =
        new Progress() {
          @Override
          public void report(double fraction) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    Plane plane = Plane.of(Target.edge().render());
    assertThatThrownBy(() -> Survey.of(plane, MeasureOptions.defaults(), 1, 1, cancelled))
        .isInstanceOf(CancellationException.class);
  }

  @Property(tries = 30, seed = "1")
  void neverThrowsOnSmallImagesWithHoles(
      @ForAll @IntRange(min = 1, max = 60) int width,
      @ForAll @IntRange(min = 1, max = 60) int height,
      @ForAll @IntRange(max = 90) int angle) {
    Plane edge = Plane.of(Target.edge().angle(angle).cnr(50).render());
    float[][] pixels = edge.read(new Box(50 - width / 2, 50 - height / 2, width, height));
    pixels[height / 2][width / 3] = Float.NaN;
    pixels[height / 4][width / 2] = Float.POSITIVE_INFINITY;
    Survey survey = survey(pixels);
    assertThat(survey.shortfall().isEmpty()).isEqualTo(survey.blur().isPresent());
  }

  private static float[][] rounded(float[][] pixels) {
    for (float[] row : pixels) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) Math.rint(row[x]);
      }
    }
    return pixels;
  }
}
