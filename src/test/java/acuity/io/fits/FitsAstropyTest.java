package acuity.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import acuity.command.Run;
import acuity.image.Calibration;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.io.RoundTripImages;
import acuity.testing.Gdal;
import acuity.testing.Pixels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Acuity reads what astropy writes, and astropy reads what Acuity writes. */
class FitsAstropyTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String ORACLE = "src/test/resources/acuity/io/fits/astropy_oracle.py";

  /** Dithered floats: astropy keeps its random numbers as floats, so the last bit may differ. */
  private static final String QUANTISED = "(tiled_.*_f4|tiled_gaps|blanks)\\..*";

  @TempDir static Path folder;

  @BeforeAll
  static void makeFiles() {
    String finds = "import importlib.util as u; print(u.find_spec('astropy') is not None)";
    assumeTrue(Gdal.run(List.of(PYTHON, "-c", finds)).equals("True"), "astropy is not installed");
    astropy("make");
  }

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(f -> f.getFileName().toString())
          .filter(n -> n.matches(".*\\.fits(\\..z)?"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  @ValueSource(strings = "blanks.fz")
  void theTrueValuesAreReadWithTheLastRowOnTop(String name) throws IOException {
    DoubleBuffer truth =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".raw"))).asDoubleBuffer();
    try (ImageFile file = ImageFiles.open(folder.resolve(name))) {
      Raster image = file.raster();
      for (int i = 0; i < image.axes().planeCount(); i++) {
        for (double[] row : Pixels.values(image.plane(i))) {
          double[] expected = new double[row.length];
          Arrays.setAll(expected, x -> (float) truth.get());
          assertArrayEquals(expected, row, name.matches(QUANTISED) ? Math.ulp(200f) : 0);
        }
      }
      assertThat(truth.remaining()).isZero();
    }
  }

  @Test
  void copiesAreTheSameAndResampledImagesKeepTheirPlaceOnTheSky() throws IOException {
    Files.createDirectory(folder.resolve("out"));
    for (String name : names()) {
      try (ImageFile file = ImageFiles.open(folder.resolve(name))) {
        restore(file, "nearest", name + "+copy");
        if (name.startsWith("wcs")) {
          restore(file, "cubic scale=2x1.5", name + "+scaled");
          restore(file, "cubic rotate=30", name + "+rotated");
        }
      }
    }
    assertThat(astropy("check")).isEmpty();
  }

  @Test
  void whatIsLeftOutIsNamed() {
    try (ImageFile several = ImageFiles.open(folder.resolve("several.fits"));
        ImageFile extension = ImageFiles.open(folder.resolve("extension.fits"));
        ImageFile sip = ImageFiles.open(folder.resolve("wcs_sip.fits"))) {
      assertThat(several.warnings()).singleElement().asString().endsWith("STARS, ERR.");
      assertThat(extension.warnings()).isEmpty();
      assertThat(extension.raster().type()).isEqualTo(SampleType.UINT16);
      assertThat(Run.of("restore method=cubic", sip.raster()).warnings).isEmpty();
      assertThat(Run.of("restore method=cubic scale=2", sip.raster()).warnings)
          .singleElement()
          .asString()
          .endsWith(": DATASEC.");
      assertThat(Run.of("restore method=cubic rotate=30", sip.raster()).warnings)
          .anyMatch(warning -> warning.contains("A_ORDER"));
    }
  }

  @Test
  void theWorldCoordinatesGiveThePixelSize() {
    Calibration pixel = RoundTripImages.metadata(folder.resolve("wcs_crota.fits")).calibration();
    assertThat(pixel.pixelWidth()).isCloseTo(0.001, within(1e-12));
    assertThat(pixel.pixelHeight()).isCloseTo(0.002, within(1e-12));
    assertThat(pixel.unit()).isEqualTo("deg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cube.fits", "gzipped.fits.gz", "extension.fits", "tiled_cube.fits.fz"})
  void aFileThatIsCutShortIsRefused(String name, @TempDir Path scratch) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    for (int length : new int[] {whole.length / 4, whole.length * 2 / 3}) {
      Path cut = Files.write(scratch.resolve(name), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> ImageFiles.open(cut)).hasMessageContaining("cut short");
    }
  }

  private static void restore(ImageFile file, String method, String name) {
    Path output = folder.resolve("out").resolve(name + ".fits");
    Run.of("restore method=" + method + " output=" + output, file.raster());
  }

  private static String astropy(String verb) {
    return Gdal.run(List.of(PYTHON, ORACLE, verb, folder.toString()));
  }
}
