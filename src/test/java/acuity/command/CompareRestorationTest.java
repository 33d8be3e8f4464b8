package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import acuity.image.Axes;
import acuity.image.Calibration;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.Compression;
import acuity.io.ImageFiles;
import acuity.report.Row;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareRestorationTest {
  private static final String SKIMAGE =
      "import sys; from skimage import io, metrics as m; a, b = map(io.imread, sys.argv[1:]);"
          + " print(m.peak_signal_noise_ratio(b, a), m.structural_similarity(b, a))";

  private static double scene(double x, double y) {
    return 100 + 40 * Math.sin(x * x / 90 + y) + (x * 7 + y * y) % 23;
  }

  private static Raster floats(double gain, double offset) {
    return SmallImages.of(SampleType.FLOAT32, 70, 64, (x, y) -> gain * scene(x, y) + offset);
  }

  private static Run compare(String keys, Raster image, Raster reference) {
    return new Run("compare " + keys).with("image", image).with("reference", reference).go();
  }

  @Test
  void psnrAndSsimAgreeWithScikitImageAcrossTiles(@TempDir Path folder)
      throws IOException, InterruptedException {
    assumeTrue(
        new File("/usr/bin/python3").canExecute()
            && new ProcessBuilder("/usr/bin/python3", "-c", "import skimage").start().waitFor()
                == 0,
        "scikit-image is not installed");
    for (SampleType type : List.of(SampleType.UINT8, SampleType.INT16)) {
      Raster image = SmallImages.of(type, 1100, 40, (x, y) -> 0.8 * scene(x, y) + x * y % 31);
      Raster reference = SmallImages.of(type, 1100, 40, CompareRestorationTest::scene);
      Path a = folder.resolve(type + "-a.tif");
      Path b = folder.resolve(type + "-b.tif");
      ImageFiles.write(a, image, Compression.NONE, Progress.NONE);
      ImageFiles.write(b, reference, Compression.NONE, Progress.NONE);
      Process python =
          new ProcessBuilder("/usr/bin/python3", "-c", SKIMAGE, a.toString(), b.toString()).start();
      String[] truth =
          new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split(" ", -1);
      Run run = compare("", image, reference);
      assertThat(run.number("psnr")).isCloseTo(Double.parseDouble(truth[0]), within(1e-9));
      assertThat(run.number("ssim")).isCloseTo(Double.parseDouble(truth[1]), within(1e-9));
    }
  }

  @Test
  void aGainGivesTheClosedForms() {
    Raster reference = floats(1, 0);
    double mean = SmallImages.mean(reference);
    double square =
        Arrays.stream(SmallImages.pixels(reference, 0)).map(v -> v * v).average().orElseThrow();
    Run run = compare("resolution=0.25", floats(2, 0), reference);
    assertThat(run.number("bias")).isCloseTo(mean, within(1e-9));
    assertThat(run.number("correlation")).isCloseTo(1, within(1e-12));
    assertThat(run.number("variance_difference"))
        .isCloseTo(3 * (square - mean * mean), within(1e-6));
    assertThat(run.number("ergas")).isCloseTo(25 * Math.sqrt(square) / mean, within(1e-9));
    assertThat(run.number("q")).isCloseTo(0.64, within(1e-9));
    assertThat(run.number("spectrum_higher")).isFinite().isGreaterThan(0.9);
  }

  @Test
  void constantChannelsHaveAnAngleButNoCorrelation() {
    Axes two = new Axes(2, 1, 1);
    Raster one = floats(0, 1);
    Row all =
        compare("", SmallImages.stack(two, one, floats(0, 0)), SmallImages.stack(two, one, one))
            .rows()
            .get(2);
    assertThat(all.number("sam")).isCloseTo(45, within(1e-9));
    assertThat(all.number("correlation")).isNaN();
  }

  @Test
  void gapsAndTheBorderAreLeftOut() {
    Raster spoilt =
        SmallImages.of(
            SampleType.FLOAT32, 70, 64, (x, y) -> y == 0 ? 9 : x == 5 ? -1 : scene(x, y));
    Run run = compare("nodata=-1 border=1", spoilt, floats(1, 0));
    assertThat(run.number("pixels")).isEqualTo(67 * 62);
    assertThat(run.number("psnr")).isInfinite();
    assertThat(run.number("ssim")).isCloseTo(1, within(1e-12));
    assertThat(run.number("spectrum_equal")).isEqualTo(1);
  }

  @Test
  void theCoarserImageIsEnlargedAndOtherShapesAreRefused() {
    Raster coarse = SmallImages.of(SampleType.FLOAT32, 41, 33, CompareRestorationTest::scene);
    Raster fine = Run.of("restore method=cubic scale=1.5", coarse).image();
    for (Run run : List.of(compare("", fine, coarse), compare("", coarse, fine))) {
      assertThat(run.number("rmse")).isLessThan(1e-4);
      assertThat(run.warnings).anyMatch(warning -> warning.contains("enlarged with cubic"));
    }
    assertThatThrownBy(() -> compare("", coarse, floats(1, 0))).hasMessageContaining("shape");
    assertThatThrownBy(() -> compare("", SmallImages.rgb(fine, fine, fine), fine))
        .hasMessageContaining("channels");
  }

  @Test
  void aCropIsNotTakenForACoarserGrid() {
    Calibration size = new Calibration(0.2, 0.2, "micron");
    Raster crop = SmallImages.of(SampleType.FLOAT32, 35, 32, CompareRestorationTest::scene);
    assertThatThrownBy(
            () -> compare("", crop.withCalibration(size), floats(1, 0).withCalibration(size)))
        .hasMessageContaining("Crop both");
  }
}
