package acuity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.testing.DicomSample;
import acuity.testing.RealData;
import com.google.gson.JsonObject;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DICOM on the command line. ImageJ reads the results. */
class DicomCommandsTest {
  @TempDir Path folder;

  /** The means are of pydicom's rescaled values, plain and weighted by each pixel's index. */
  @ParameterizedTest
  @CsvSource({
    "logarithmic.dcm, 0.1, 3232.776300, 3262.476479",
    "mri_phantom.dcm, 0.9765625, 581.883835, 553.190145",
    "mri_rescaled.dcm, 0.48828125, 667.759514, 634.049576",
    "rescale_slope.dcm, 0.5, -5163.726000, -4996.343970",
    "rle.dcm, 0.1, 5076.294200, 5243.667847",
    "two_spacings.dcm, 0.08, 5076.294200, 5243.667847"
  })
  void nearestKeepsTheValuesAndTheSpacing(
      String name, double spacing, double mean, double weightedMean) {
    ImagePlus copy = copy(RealData.path("field/science/" + name));
    assertThat(copy.getBitDepth()).isEqualTo(16);
    assertThat(copy.getCalibration().getUnit()).isEqualTo("mm");
    assertThat(copy.getCalibration().pixelWidth).isCloseTo(spacing, within(1e-6));
    assertThat(copy.getCalibration().pixelHeight).isCloseTo(spacing, within(1e-6));
    double count = copy.getProcessor().getPixelCount();
    double sum = 0;
    double weighted = 0;
    for (int i = 0; i < count; i++) {
      double value = copy.getCalibration().getCValue((double) copy.getProcessor().get(i));
      sum += value;
      weighted += i * value;
    }
    assertThat(sum / count).isCloseTo(mean, within(1e-5));
    assertThat(weighted / (count * (count - 1) / 2)).isCloseTo(weightedMean, within(1e-5));
  }

  @Test
  void theRowSaysWhichSpacingIsUsed() {
    String file = RealData.path("field/science/two_spacings.dcm").toString();
    Shell shell = Shell.of("measure", file, "--json");
    assertThat(row(shell).get("pixel_size_from").getAsString()).isEqualTo("PixelSpacing");
    assertThat(shell.number(0, "nyquist_per_unit")).isCloseTo(0.5 / 0.08, within(1e-9));
    assertThat(shell.err()).contains("0.08 mm in the patient", "0.1 mm at the detector");
    assertThat(row(Shell.of("measure", file, "--json", "--pitch", "100")).keySet())
        .doesNotContain("pixel_size_from");
  }

  @Test
  void aSeriesIsRestoredAsAStack() throws IOException {
    ImagePlus copy = copy(series());
    assertThat(copy.getNSlices()).isEqualTo(3);
    assertThat(copy.getCalibration().pixelDepth).isEqualTo(2);
    assertThat(copy.getCalibration().pixelWidth).isEqualTo(0.5);
    copy.setSlice(1);
    assertThat(copy.getProcessor().getPixelValue(0, 0)).isEqualTo(3 - 1024);
  }

  @Test
  void aBatchTakesImagesWithoutAnExtensionOneByOne() throws IOException {
    Path series = series();
    new DicomSample().text(0x0004_1130, "DISC").write(series.resolve("DICOMDIR"));
    Files.writeString(series.resolve("README"), "A phantom.");
    Shell shell = Shell.run(folder, "batch restore @series --output @out --method nearest");
    assertThat(shell.status()).as(shell.err()).isZero();
    assertThat(folder.resolve("out").toFile().list())
        .filteredOn(name -> name.endsWith(".tif"))
        .containsExactlyInAnyOrder("IM1.tif", "IM2.tif", "IM3.tif");
  }

  private Path series() throws IOException {
    Path series = Files.createDirectory(folder.resolve("series"));
    for (int number : new int[] {1, 2, 3}) {
      DicomSample.grey(8, 8, 1, i -> number)
          .text(0x0020_0032, "0\\0\\" + -2 * number)
          .text(0x0020_0037, "1\\0\\0\\0\\1\\0")
          .text(0x0028_0030, "0.5\\0.5")
          .number(0x0028_0103, 1)
          .text(0x0028_1052, "-1024")
          .write(series.resolve("IM" + number));
    }
    return series;
  }

  private ImagePlus copy(Path input) {
    String output = folder.resolve("copy.tif").toString();
    Shell shell = Shell.of("restore", input.toString(), "--method", "nearest", "--output", output);
    assertThat(shell.status()).as(shell.err()).isZero();
    assertThat(shell.err()).containsOnlyOnce("does not keep the DICOM header");
    return IJ.openImage(output);
  }

  private static JsonObject row(Shell shell) {
    assertThat(shell.status()).as(shell.err()).isZero();
    return shell.results().get(0).getAsJsonObject();
  }
}
