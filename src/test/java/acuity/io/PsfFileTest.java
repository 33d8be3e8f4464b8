package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.image.AcuityException;
import acuity.image.SampleType;
import acuity.io.text.TextFiles;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.PsfShape;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PsfFileTest {
  @TempDir Path folder;

  @Test
  void whatIsWrittenIsTheSampleOfVersion1() throws IOException {
    Path file = folder.resolve("psf.json");
    Psf psf = Psf.of(Lsf.gaussian(0.8), Lsf.tabulated(0.25, new double[] {1, 0.6, 0.2, -0.05, 0}));
    PsfFile.write(file, psf, List.of("A sample of version 1, which every release must read."));
    assertThat(file).content(StandardCharsets.UTF_8).isEqualTo(sample(1));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void version1IsReadWhicheverEditorSavedIt(Charset charset, boolean mark) throws IOException {
    String text =
        (mark ? "\uFEFF" : "") + sample(1).replace("\n", "\r\n").replace("A sample", "Né");
    Path file = Files.writeString(folder.resolve("psf.txt"), text, charset);
    Psf psf = PsfFile.read(file);
    assertThat(psf.x().sigma()).isEqualTo(0.8);
    assertThat(psf.y().transfer(0.75)).isEqualTo(-0.05);
    assertThat(PsfFile.isPsfFile(file)).isTrue();
    assertThat(TextFiles.read(file)).startsWith("{\n").contains("Né");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1 | "version": 3            | update Acuity
          "version": 1 | "version": 0.5          | version' must hold
          acuity-psf   | other                   | format is not
          0.8          | 0,8                     | broken at line 9
          0.8          | "0.8"                   | x.sigma' must hold a finite number
          0.8          | NaN                     | broken
          0.8          | -1                      | out of range
          0.8          | 0.8, "sigma": 2         | twice
          0.8          | [[[[[[[[[[[[[[[[[[[[1   | nested
          "sigma"      | "sgima"                 | x.sgima
          tabulated    | table                   | gaussian or tabulated
          0.25         | 0.01                    | Nyquist
          """)
  void aFaultIsNamed(String right, String wrong, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("psf.json"), sample(1).replace(right, wrong));
    assertThatThrownBy(() -> PsfFile.read(file))
        .isInstanceOf(AcuityException.class)
        .hasMessageContainingAll("psf.json", message);
  }

  @Test
  void anEllipseIsWrittenAsTheSampleOfVersion2AndReadBack() throws IOException {
    Path file = folder.resolve("psf.json");
    Lsf profile = Lsf.tabulated(0.25, new double[] {1, 0.4, 0.1, -0.05, 0});
    PsfFile.write(
        file,
        Psf.of(new PsfShape.Ellipse(profile, 0.5, 45)),
        List.of("A sample of version 2, which every release must read."));
    assertThat(file).content(StandardCharsets.UTF_8).isEqualTo(sample(2));
    double diagonal = 0.5 / Math.sqrt(2);
    assertThat(PsfFile.read(file).transfer(diagonal, diagonal)).isCloseTo(0.1, within(1e-12));
    assertThat(PsfFile.read(file).transfer(diagonal, -diagonal)).isCloseTo(0.4, within(1e-12));
  }

  static Stream<Arguments> blursAndTheirVersions() {
    Lsf bell = Lsf.gaussian(1.2);
    Lsf table = Lsf.tabulated(f -> Math.exp(-4 * f), 0.01, 1);
    return Stream.of(
        Arguments.of(new PsfShape.Product(table, bell, 90), 1),
        Arguments.of(new PsfShape.Product(bell, Lsf.gaussian(1.2), 30), 1),
        Arguments.of(new PsfShape.Ellipse(bell, 0.5, -90), 1),
        Arguments.of(new PsfShape.Ellipse(bell, 1, 30), 1),
        Arguments.of(new PsfShape.Product(table, bell, 390), 2),
        Arguments.of(new PsfShape.Ellipse(bell, 0.5, -20), 2),
        Arguments.of(new PsfShape.Ellipse(table, 1, 0), 2));
  }

  @ParameterizedTest
  @MethodSource("blursAndTheirVersions")
  void aBlurIsSavedWholeInTheOldestVersionThatHoldsIt(PsfShape shape, int version) {
    Path file = folder.resolve("psf.json");
    PsfFile.write(file, Psf.of(shape), List.of());
    assertThat(file).content().contains("\"version\": " + version);
    Psf read = PsfFile.read(file);
    for (double u = -0.5; u <= 0.5; u += 0.125) {
      for (double v = 0; v <= 0.5; v += 0.125) {
        assertThat(read.transfer(u, v)).isCloseTo(shape.transfer(u, v), within(1e-12));
      }
    }
  }

  @Test
  void anImageOfAPointIsSavedAsItsSumsInVersion1() {
    Path file = folder.resolve("psf.json");
    Psf psf = Psf.ofImage(ArrayImgs.floats(new float[] {2, 1, 0, 1, 4, 1, 0, 1, 2}, 3, 3));
    PsfFile.write(file, psf, List.of());
    assertThat(file).content().contains("\"version\": 1");
    assertThat(PsfFile.read(file).transfer(0.25, 0.25))
        .isCloseTo(psf.x().transfer(0.25) * psf.y().transfer(0.25), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "aspect": 0.5 | "aspect": 2          | ellipse.aspect' must hold
          "aspect": 0.5 | "aspect": 0          | ellipse.aspect' must hold
          45.0          | 1e300                | ellipse.angle' must hold
          "along"       | "across"             | ellipse.across
          "ellipse"     | "product"            | product.aspect
          "ellipse"     | "x": {}, "ellipse"   | gives a blur twice
          "version": 2  | "version": 1.5       | version' must hold
          """)
  void aFaultInAnEllipseIsNamed(String right, String wrong, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("psf.json"), sample(2).replace(right, wrong));
    assertThatThrownBy(() -> PsfFile.read(file))
        .isInstanceOf(AcuityException.class)
        .hasMessageContainingAll("psf.json", message);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aTableIsWrittenAgainInItsOwnVersion(int version) throws IOException {
    Path sample = Path.of("src/test/resources/acuity/io/psf-table-version-" + version + ".json");
    Path file = folder.resolve("table.json");
    PsfTableFile.write(file, PsfTableFile.read(sample));
    assertThat(JsonParser.parseString(Files.readString(file)))
        .isEqualTo(JsonParser.parseString(Files.readString(sample)));
  }

  @Test
  void anImageIsNoPsfFileWhateverItsName() throws IOException {
    Path image =
        RoundTripImages.write(
            RoundTripImages.noise(5, 5, 1, SampleType.FLOAT32), folder.resolve("a.tif"));
    Path file = Files.move(image, folder.resolve("psf.json"));
    assertThat(PsfFile.isPsfFile(file)).isFalse();
    assertThatThrownBy(() -> PsfFile.read(file)).hasMessageContaining("not text");
  }

  private static String sample(int version) throws IOException {
    try (InputStream in =
        PsfFileTest.class.getResourceAsStream("psf-version-" + version + ".json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
