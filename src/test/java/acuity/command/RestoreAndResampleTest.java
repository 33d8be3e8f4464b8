package acuity.command;

import static acuity.command.SmallImages.pixels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.filter.Scale;
import acuity.image.Axes;
import acuity.image.Calibration;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.psf.Sensor;
import acuity.report.Row;
import acuity.testing.Clouds;
import acuity.testing.Pixels;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreAndResampleTest {
  private static final Raster EDGE = Run.simulate("sigma=0.8 size=48,36 cnr=100");

  @Test
  void theDesignForThematicMapperHasFonsecasFieldsOfView() {
    List<Row> rows =
        new Run("design sensor=landsat-tm bands=3,5 method=mif taps=11 scale=2").go().rows();
    assertThat(rows)
        .extracting(row -> row.text("band") + row.text("axis"))
        .containsExactly("3x", "3y", "5x", "5y");
    assertThat(rows.stream().mapToDouble(row -> row.number("eifov_before_m")).toArray())
        .containsExactly(new double[] {41.6, 45.4, 40.5, 45.4}, within(1e-6));
    assertThat(rows.stream().mapToDouble(row -> row.number("eifov_after_m")).toArray())
        .containsExactly(new double[] {36.5, 38.0, 36.3, 38.0}, within(0.4));
  }

  @Test
  void aPresetIsDividedByTheImagesOwnPixelSize() {
    String thermal = "restore sensor=landsat-tm bands=6 method=mif";
    assertThat(Run.of(thermal, EDGE).number("eifov_before")).isCloseTo(168.9 / 120, within(1e-9));
    assertThat(
            Run.of(thermal, EDGE.withCalibration(new Calibration(0.03, 0.03, "km")))
                .number("eifov_before"))
        .isCloseTo(168.9 / 30, within(1e-9));
  }

  @Test
  void theNoiseOfABandThatWasEnlargedBeforeDeliveryIsNotTakenForDetail() {
    Raster truth = at30Metres(Clouds.truth(64));
    Raster delivered = at30Metres(Clouds.seen(64, 0.54, 20));
    double before = SmallImages.distance(delivered, truth);
    Raster blind = Run.of("restore sigma=2.11,2.24", delivered).image();
    Raster knowing = Run.of("restore sensor=landsat-tm bands=6", delivered).image();
    assertThat(SmallImages.distance(knowing, truth) / before).isBetween(0.0, 1.05);
    assertThat(SmallImages.distance(blind, truth) / before).isBetween(1.3, 9.0);
  }

  private static Raster at30Metres(Plane at120Metres) {
    double[][] pixels = Pixels.values(Filter.of(Kernel.cubic(-0.5)).scale(4).apply(at120Metres));
    return SmallImages.of(SampleType.FLOAT32, 256, 256, (x, y) -> pixels[(int) y][(int) x])
        .withCalibration(new Calibration(30, 30, "m"));
  }

  @Test
  void theSensorKeyOffersEveryPreset() {
    assertThat(Catalog.find("design").orElseThrow().key("sensor").orElseThrow().choices())
        .isEqualTo(Sensor.names());
    assertThat(Sensor.named("Sentinel-2").psf("B08A").x().transfer(0.5))
        .isCloseTo(0.33, within(1e-9));
  }

  @Test
  void eachBandHasItsOwnFilter() {
    Raster both =
        Run.of(
                "restore sensor=quickbird bands=1,4 noise=6",
                SmallImages.stack(new Axes(2, 1, 1), EDGE, EDGE))
            .image();
    assertThat(pixels(both, 1))
        .doesNotContain(Double.NaN)
        .isEqualTo(pixels(Run.of("restore nyquist=0.22 noise=6", EDGE).image(), 0))
        .isNotEqualTo(pixels(both, 0));
    assertThatThrownBy(() -> Run.of("restore sensor=quickbird bands=1,2", EDGE))
        .hasMessageContaining("one for each");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mmse", "mif", "wiener", "gyration", "riemer", "lanczos"})
  void aSavedFilterGivesTheSamePixels(String method, @TempDir Path folder) {
    String keys =
        " sigma=0.8 scale=3x2 method=" + method + (method.equals("lanczos") ? "" : " noise=5");
    new Run("design" + keys + " save=" + folder.resolve("f.json")).go();
    assertThat(pixels(Run.of("restore filter=" + folder.resolve("f.json"), EDGE).image(), 0))
        .doesNotContain(Double.NaN)
        .containsExactly(pixels(Run.of("restore" + keys, EDGE).image(), 0), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"2,96,72", "1.5,72,54", "17/12,68,51", "3x4,144,144", "1/3X.5,16,18"})
  void aScaleGivesItsSize(String scale, int width, int height) {
    Raster result = Run.of("restore method=cubic scale=" + scale, EDGE).image();
    assertThat(List.of(result.width(), result.height())).containsExactly(width, height);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-2", "1/0", "2x", "1,5", "2x3x4", "1e9", "two", "."})
  void whatIsNoScaleIsRefused(String scale) {
    assertThatThrownBy(() -> Scale.parse(scale)).isInstanceOf(UsageException.class);
  }

  @Test
  void aTurnedEdgeHasItsAngleAndThePredictedSharpness() {
    Run run =
        Run.of("restore sigma=1 noise=6 rotate=12 extent=same", Run.simulate("sigma=1 angle=5"));
    Run measured = Run.of("measure roi=25,25,50,50", run.image());
    assertThat(measured.number("angle")).isCloseTo(17, within(0.001));
    assertThat(measured.number("mtf50"))
        .isFinite()
        .isCloseTo(run.number("mtf50_after"), withinPercentage(1));
  }

  @Test
  void theCornersOfATurnedIntegerImageBecomeNoData() {
    Run run =
        Run.of(
            "restore method=cubic rotate=30",
            SmallImages.of(SampleType.UINT8, 20, 20, (x, y) -> 90));
    assertThat(run.image().noData()).hasValue(0);
    assertThat(pixels(run.image(), 0)).containsOnly(0, 90);
    assertThat(run.warnings).anyMatch(warning -> warning.contains("corners"));
  }

  @Test
  void compensatingAtAnotherScaleReportsInPixelsOfTheInput() {
    Raster edge = Run.simulate("sigma=1 cnr=300");
    Run enlarged = Run.of("compensate roi=20,20,60,60 noise=6 scale=2", edge);
    assertThat(enlarged.image().width()).isEqualTo(200);
    assertThat(enlarged.rows().get(0).text("basis")).isEqualTo("measured");
    assertThat(enlarged.number("mtf50_after"))
        .isCloseTo(
            new Run("design sigma=1 noise=6 scale=2").go().number("mtf50_after"),
            withinPercentage(3));
  }
}
