package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.design.Design;
import acuity.filter.Filter;
import acuity.image.AcuityException;
import acuity.image.plane.Plane;
import acuity.io.text.ConvolveKernelFile;
import acuity.psf.Psf;
import acuity.simulate.Target;
import ij.plugin.TextReader;
import ij.plugin.filter.Convolver;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterFileTest {
  private static final Path SAMPLE = Path.of("src/test/resources/acuity/io/filter-version-1.json");
  private static final Plane EDGE = Plane.of(Target.edge().angle(30).size(40, 40).cnr(20).render());

  @TempDir Path folder;

  @Test
  void versionOneOpens() {
    Plane result = FilterFile.read(SAMPLE).get(0).apply(Plane.of(new float[][] {{0, 8}, {8, 16}}));
    assertThat(result.read(result.bounds())).isDeepEqualTo(new float[][] {{4, 6, 10, 12}});
  }

  @ParameterizedTest
  @CsvSource({"1,0,1e-4", "3,0,1e-4", "0.4,0,1e-4", "1.2345678,0,0.02", "1,20,0.02"})
  void aFilterActsAsItDidBeforeItWasSaved(double scale, double turn, float tolerance) {
    Filter designed = Design.mmse(Psf.gaussian(0.7, 1)).scale(scale).build();
    FilterFile.write(folder.resolve("f.json"), List.of(designed), List.of());
    Plane expected = designed.rotate(turn).apply(EDGE);
    Plane actual = FilterFile.read(folder.resolve("f.json")).get(0).rotate(turn).apply(EDGE);
    int middle = expected.height() / 2;
    assertThat(actual.read(actual.bounds())[middle])
        .containsExactly(expected.read(expected.bounds())[middle], within(tolerance));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "acuity-filter|acuity-psf|Design Restoration Filter",
        "\"version\": 1|\"version\": 2|update Acuity",
        "\"first\": -1|\"first\": -2000000000|first",
        "\"phase\": 0.5|\"phase\": 0.4|-0.5 to 0.5",
        "[1]|[0]|sum",
        "\"scale\": 2|\"scale\": 0|out of range"
      })
  void aFaultIsNamed(String good, String bad, String cause) throws IOException {
    Path file =
        Files.writeString(folder.resolve("f.json"), Files.readString(SAMPLE).replace(good, bad));
    assertThatThrownBy(() -> FilterFile.read(file))
        .isInstanceOf(AcuityException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void imageJsConvolveWithTheSavedKernelEqualsTheFilter() {
    Filter filter = Design.mif(Psf.gaussian(0.6, 0.9)).build();
    ConvolveKernelFile.write(folder.resolve("kernel.txt"), filter);
    ImageProcessor kernel = new TextReader().open(folder.resolve("kernel.txt").toString());
    FloatProcessor image = new FloatProcessor(40, 40);
    float[][] pixels = EDGE.read(EDGE.bounds());
    for (int i = 0; i < 40 * 40; i++) {
      image.setf(i, pixels[i / 40][i % 40]);
    }
    new Convolver()
        .convolve(image, (float[]) kernel.getPixels(), kernel.getWidth(), kernel.getHeight());
    float[][] ours = filter.apply(EDGE).read(EDGE.bounds());
    for (int x = 10; x < 30; x++) {
      assertThat(image.getf(x, 20)).isFinite().isCloseTo(ours[20][x], within(1e-3f));
    }
  }
}
