package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.image.Axes;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Planes;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.psf.Psf;
import acuity.simulate.Target;
import acuity.testing.Clouds;
import acuity.testing.Pixels;
import acuity.testing.RealData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CompensateMtfTest {
  @Test
  void aBlurFromOneSliceOfSeveralComesWithAWarning() {
    Raster stack =
        SmallImages.stack(new Axes(1, 2, 1), Run.simulate("sigma=2"), Run.simulate("sigma=1"));
    assertThat(Run.of("compensate roi=0,0,100,100", stack).warnings)
        .anyMatch(text -> text.contains("set slice to the sharpest"));
  }

  @Test
  void theBaotouTargetGainsThirtyPercentAndKeepsItsLevel() {
    try (ImageFile file = ImageFiles.open(RealData.path("edges/baotou.tif"))) {
      Run run = Run.of("compensate roi=44,18,28,26", file.raster());
      assertThat(run.number("mtf50_after"))
          .isFinite()
          .isGreaterThan(1.3 * run.number("mtf50_before"));
      assertThat(SmallImages.mean(run.image()))
          .isCloseTo(SmallImages.mean(file.raster()), withinPercentage(0.01));
    }
  }

  @Test
  void theFiguresAreThoseOfMeasuringTheInputAndTheResult() {
    Raster edge = Run.simulate("sigma=1.2 cnr=200 depth=16");
    Run run = Run.of("compensate roi=20,20,60,60", edge);
    assertThat(run.number("mtf50_before"))
        .isEqualTo(Run.of("measure roi=20,20,60,60", edge).number("mtf50"));
    assertThat(run.number("mtf50_after"))
        .isEqualTo(Run.of("measure roi=20,20,60,60", run.image()).number("mtf50"));
  }

  @Test
  void aPredictionMeetsTheMeasurement() {
    Run run = Run.of("compensate sigma=1.2", Run.simulate("sigma=1.2"));
    assertThat(run.rows().get(0).text("basis")).isEqualTo("predicted");
    Run measured = Run.of("measure", run.image());
    assertThat(run.number("mtf50_after"))
        .isFinite()
        .isCloseTo(measured.number("mtf50"), withinPercentage(1));
    assertThat(run.number("overshoot"))
        .isFinite()
        .isCloseTo(measured.number("overshoot"), within(0.001));
  }

  @Test
  void whiteNoiseRisesByTheReportedGain() {
    Random random = new Random(1);
    Raster noise =
        SmallImages.of(SampleType.FLOAT32, 300, 300, (x, y) -> 1000 + random.nextGaussian());
    Run run = Run.of("compensate sigma=0.8 noise=5", noise);
    double variance =
        Arrays.stream(SmallImages.pixels(run.image(), 0))
            .map(v -> (v - 1000) * (v - 1000))
            .average()
            .orElseThrow();
    assertThat(run.number("noise_db")).isBetween(4.9, 5.0001);
    assertThat(10 * Math.log10(variance)).isFinite().isCloseTo(run.number("noise_db"), within(0.1));
  }

  @Test
  void aNoisyImageIsSharpenedOnlyAsFarAsItsErrorFalls() {
    Target target = Target.scene().blur(Psf.gaussian(1)).cnr(15);
    Raster noisy = Raster.of(target.render());
    Raster truth = Raster.of(target.truth());
    for (String method : List.of("mmse", "mif", "haze")) {
      Run run = Run.of("compensate sigma=1 method=" + method, noisy);
      assertThat(run.number("noise_db")).isBetween(-10.0, 1.1);
      assertThat(SmallImages.distance(run.image(), truth))
          .as(method)
          .isBetween(0.0, 1.01 * SmallImages.distance(noisy, truth));
    }
    Run run = Run.of("compensate sigma=1", noisy);
    assertThat(run.number("mtf50_after")).isFinite().isGreaterThan(run.number("mtf50_before"));
  }

  @Test
  void aBlurThatIsOnlyGuessedHasTheErrorsOfTheSurvey() {
    Filter blur = Filter.of(Kernel.of(4, t -> Math.exp(-t * t / 2)));
    double[][] ragged =
        Pixels.values(blur.apply(Planes.map(Clouds.truth(256), v -> v + (v > 1040 ? 300 : 0))));
    Random random = new Random(1);
    Raster clouds =
        SmallImages.of(
            SampleType.FLOAT32,
            256,
            256,
            (x, y) -> ragged[(int) y][(int) x] + random.nextGaussian());
    Run survey = Run.of("survey", clouds);
    Run run = Run.of("compensate", clouds);
    assertThat(run.rows().get(0).text("trust"))
        .isNotEmpty()
        .isEqualTo(survey.rows().get(0).text("trust"));
    assertThat(run.rows().get(0).text("basis")).isEqualTo("predicted");
    double error = survey.number("sigma_x_sd") / survey.number("sigma_x");
    assertThat(error).isBetween(0.05, 0.3);
    assertThat(run.number("mtf50_before_sd") / run.number("mtf50_before"))
        .isCloseTo(error, withinPercentage(10));
    assertThat(run.number("mtf50_after_sd") / run.number("mtf50_after"))
        .isBetween(error / 2, 3 * error);
    assertThat(run.number("mtf50_before"))
        .isCloseTo(0.1874, within(2 * run.number("mtf50_before_sd")));
  }

  @Test
  void aChannelWithNoEdgeIsLeftAsItWas() {
    Raster flat = SmallImages.of(SampleType.FLOAT32, 100, 100, (x, y) -> 7 + (x + y) % 2);
    Run run =
        Run.of(
            "compensate roi=20,20,60,60",
            SmallImages.stack(new Axes(2, 1, 1), flat, Run.simulate("sigma=1")));
    assertThat(SmallImages.pixels(run.image(), 0)).isEqualTo(SmallImages.pixels(flat, 0));
    assertThat(run.rows()).extracting(row -> row.number("channel")).containsExactly(2.0);
    assertThat(run.warnings).anyMatch(warning -> warning.contains("left as blurred"));
  }

  @Test
  void withNoRoiAndNoBlurItSurveys() {
    Run run = Run.of("compensate", Run.simulate("target=scene sigma=1 cnr=150"));
    assertThat(run.number("mtf50_before")).isCloseTo(0.1874, withinPercentage(4));
    assertThat(run.number("mtf50_after")).isFinite().isGreaterThan(1.3 * 0.1874);
    assertThat(run.rows().get(0).text("basis")).isEqualTo("measured");
  }

  @Test
  void withTooLittleEvidenceItSaysWhatToDoInstead() {
    Random random = new Random(1);
    Raster noise = SmallImages.of(SampleType.FLOAT32, 200, 200, (x, y) -> random.nextGaussian());
    assertThatThrownBy(() -> Run.of("compensate", noise)).hasMessageContainingAll("ROI", "sigma");
  }
}
