package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.AcuityException;
import acuity.image.Axes;
import acuity.image.Calibration;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.PsfFile;
import acuity.psf.Psf;
import acuity.report.Figure;
import acuity.report.OverlayMarks;
import acuity.report.Row;
import acuity.testing.WatchedProgress;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasureMtfTest {
  @Test
  void aPhotographGivesEachChannelAndLuminanceAndStatesItsEncoding() {
    Run run = Run.of("measure", SmallImages.rgb(edge8(0.8), edge8(1), edge8(1.4)));
    assertThat(run.rows())
        .extracting(row -> row.text("channel"))
        .containsExactly("red", "green", "blue", "luminance");
    assertThat(run.rows()).extracting(row -> row.text("encoding")).containsOnly("linear");
    assertThat(run.rows().get(0).number("sigma")).isCloseTo(0.8, withinPercentage(1));
    assertThat(run.rows().get(2).number("sigma")).isCloseTo(1.4, withinPercentage(1));
    assertThat(run.warnings).anyMatch(warning -> warning.contains("srgb"));
  }

  @Test
  void aClippedChannelCastsDoubtOnTheLuminance() {
    double[] edge = SmallImages.pixels(edge8(1), 0);
    Raster clipped =
        SmallImages.of(
            SampleType.UINT8,
            100,
            100,
            (x, y) -> Math.min(255, Math.rint(edge[(int) (100 * y + x)] * 1.4)));
    String doubt = "A channel is clipped";
    assertThat(Run.of("measure", SmallImages.rgb(clipped, edge8(1), edge8(1))).warnings)
        .anyMatch(warning -> warning.contains(doubt));
    assertThat(Run.of("measure", SmallImages.rgb(edge8(1), edge8(1), edge8(1))).warnings)
        .noneMatch(warning -> warning.contains(doubt));
  }

  @Test
  void cancellingStopsInsideTheMeasurementOfOneRoi() {
    WatchedProgress progress = WatchedProgress.cancelledAfterChecks(20);
    Run run = new Run("measure").with("image", edge8(1)).reportingTo(progress);
    assertThatThrownBy(run::go).isInstanceOf(CancellationException.class);
    assertThat(progress.reports()).isEmpty();
  }

  @Test
  void anEncodedEdgeIsMeasuredInLight() {
    double[] light = SmallImages.pixels(Run.simulate("sigma=1"), 0);
    Raster encoded =
        SmallImages.of(
            SampleType.UINT16,
            100,
            100,
            (x, y) ->
                65535
                    * (1.055 * Math.pow((light[(int) (100 * y + x)] - 45) / 160, 1 / 2.4) - 0.055));
    assertThat(Run.of("measure encoding=srgb", encoded).number("sigma"))
        .isCloseTo(1, within(0.002));
    assertThat(Run.of("measure", encoded).number("sigma")).isFinite().isGreaterThan(1.02);
  }

  @Test
  void aCalibratedImageGivesItsOwnUnitsAlongTheNormal() {
    Calibration oblong = new Calibration(0.01, 0.02, "mm");
    Run upright = Run.of("measure", Run.simulate("angle=5").withCalibration(oblong));
    Run level = Run.of("measure", Run.simulate("angle=85").withCalibration(oblong));
    assertThat(upright.number("mtf50_per_unit")).isCloseTo(18.7, within(0.1));
    assertThat(level.number("sigma_units")).isCloseTo(0.02, within(0.0003));
    Figure.Panel mtf = upright.output("figure", Figure.class).panels().get(2);
    assertThat(mtf.guides()).containsExactly(new Figure.Guide("Nyquist", 0.5));
    assertThat(mtf.xLabel()).endsWith("Nyquist is 49.9 cycles/mm");
  }

  @Test
  void theFittedEdgeIsMarkedWhereItLies() {
    OverlayMarks.Mark mark =
        Run.of("measure roi=30,20,40,50", Run.simulate("angle=10"))
            .output("marks", OverlayMarks.class)
            .lines()
            .get(0);
    assertThat(mark.x()).hasSizeGreaterThan(1);
    for (int i = 0; i < mark.x().length; i++) {
      assertThat(mark.x()[i])
          .isCloseTo(49.5 - (mark.y()[i] - 49.5) * Math.tan(Math.toRadians(10)), within(0.001));
    }
  }

  @Test
  void aPolygonLeavesOutWhatIsBesideIt() {
    double[] edge = SmallImages.pixels(Run.simulate("sigma=1"), 0);
    Raster spoilt =
        SmallImages.of(
            SampleType.FLOAT32, 100, 100, (x, y) -> x + y < 60 ? 400 : edge[(int) (100 * y + x)]);
    assertThat(Run.of("measure roi=62,0,100,0,100,100,0,100,0,62", spoilt).number("sigma"))
        .isCloseTo(1, within(0.005));
  }

  @Test
  void edgesOfTwoDirectionsGiveBothAxesOfThePsfFile(@TempDir Path folder) {
    Run scene = new Run("simulate target=scene sigma=0.7,1.2").go();
    Path file = folder.resolve("psf.json");
    Run.of("measure roi=" + scene.rows().get(0).text("roi") + " save=" + file, scene.image());
    Psf psf = PsfFile.read(file);
    assertThat(psf.x().sigma()).isCloseTo(0.7, withinPercentage(0.1));
    assertThat(psf.y().sigma()).isCloseTo(1.2, withinPercentage(0.1));
  }

  @Test
  void rowsComeByPlaneAndThenByRoi() {
    Raster series = SmallImages.stack(new Axes(1, 2, 1), edge8(1), edge8(2));
    assertThat(Run.of("measure roi=20,0,60,50;20,50,60,50", series).rows())
        .extracting(
            row ->
                (int) row.number("slice")
                    + " "
                    + row.text("roi")
                    + " "
                    + Math.round(row.number("sigma")))
        .containsExactly("1 20,0,60,50 1", "1 20,50,60,50 1", "2 20,0,60,50 2", "2 20,50,60,50 2");
  }

  @Test
  void aRefusedRoiDoesNotStopTheOthers() {
    Run run = Run.of("measure roi=0,0,25,25;20,20,60,60", Run.simulate("cnr=100"));
    assertThat(run.rows()).extracting(row -> row.text("roi")).containsExactly("20,20,60,60");
    assertThat(run.skipped).singleElement().asString().contains("0,0,25,25");
  }

  @Test
  void anRoiOffTheImageIsRefused() {
    for (String roi : new String[] {"200,200,30,30", "40,80,30,30", "200,0,300,0,300,90"}) {
      assertThatThrownBy(() -> Run.of("measure roi=" + roi, edge8(1)))
          .isInstanceOf(AcuityException.class)
          .hasMessageContaining("outside the image");
    }
  }

  @Test
  void aClippedChannelTaintsTheLuminanceToo() {
    double[] edge = SmallImages.pixels(Run.simulate("sigma=1"), 0);
    Raster clipped =
        SmallImages.of(SampleType.UINT8, 100, 100, (x, y) -> 1.4 * edge[(int) (100 * y + x)]);
    assertThat(Run.of("measure", SmallImages.rgb(edge8(1), clipped, edge8(1))).rows())
        .extracting((Row row) -> row.text("warnings").contains("clipped"))
        .containsExactly(false, true, false, true);
  }

  private static Raster edge8(double sigma) {
    return Run.simulate("depth=8 sigma=" + sigma);
  }
}
