package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import acuity.image.SampleType;
import acuity.testing.Gdal;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhotoReadingTest {
  @ParameterizedTest
  @CsvSource({"UINT8, 1", "UINT8, 3", "UINT16, 1", "UINT16, 3"})
  void anAlphaChannelIsLeftOutWithAWarning(SampleType type, int colours, @TempDir Path folder) {
    Path tiff = Rasters.write(Rasters.noise(9, 7, colours + 1, type), folder.resolve("a.tif"));
    try (ImageFile png =
        ImageFiles.open(Gdal.translate(tiff, "-of PNG", folder.resolve("a.png")))) {
      assertThat(png.warnings()).singleElement().asString().contains("transparent");
      assertArrayEquals(
          Rasters.samples(Rasters.noise(9, 7, colours, type)), Rasters.samples(png.raster()));
    }
  }
}
