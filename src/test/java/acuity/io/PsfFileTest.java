package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acuity.image.AcuityException;
import acuity.image.SampleType;
import acuity.io.text.TextFiles;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PsfFileTest {
  @TempDir Path folder;

  @Test
  void whatIsWrittenIsTheSampleOfVersion1() throws IOException {
    Path file = folder.resolve("psf.json");
    Psf psf = Psf.of(Lsf.gaussian(0.8), Lsf.tabulated(0.25, new double[] {1, 0.6, 0.2, -0.05, 0}));
    PsfFile.write(file, psf, List.of("A sample of version 1, which every release must read."));
    assertThat(file).content(StandardCharsets.UTF_8).isEqualTo(sample());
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
    String text = (mark ? "\uFEFF" : "") + sample().replace("\n", "\r\n").replace("A sample", "Né");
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
          "version": 1 | "version": 2            | update Acuity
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
    Path file = Files.writeString(folder.resolve("psf.json"), sample().replace(right, wrong));
    assertThatThrownBy(() -> PsfFile.read(file))
        .isInstanceOf(AcuityException.class)
        .hasMessageContainingAll("psf.json", message);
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

  private static String sample() throws IOException {
    try (InputStream in = PsfFileTest.class.getResourceAsStream("psf-version-1.json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
