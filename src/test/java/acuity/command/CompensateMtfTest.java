package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.Axes;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.testing.RealData;
import java.util.Arrays;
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
  void aNoisyImageIsStillSharpened() {
    Run run = Run.of("compensate roi=10,10,80,80", Run.simulate("sigma=1 cnr=20"));
    assertThat(run.number("mtf50_after"))
        .isFinite()
        .isGreaterThan(1.3 * run.number("mtf50_before"));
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
