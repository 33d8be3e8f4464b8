package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acuity.testing.DicomSample;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.plugin.filter.AVI_Writer;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every format in the list. The files are written by other code than Acuity's. */
class ImageFormatsTest {
  private static final int WIDTH = 12;
  private static final int HEIGHT = 8;

  @TempDir Path folder;

  static Stream<String> formats() {
    return ImageFormats.ALL.stream().map(ImageFormat::name);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aFileIsRecognisedAndOpened(String format) throws IOException {
    Path file = sample(format);
    assertThat(ImageFormats.forReading(file).name()).isEqualTo(format);
    try (ImageFile opened = ImageFiles.open(file)) {
      assertThat(opened.raster().width()).isEqualTo(WIDTH);
      assertThat(opened.raster().height()).isEqualTo(HEIGHT);
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void noTableReplacesAnImage(String format) throws IOException {
    Path file = sample(format);
    assertThatThrownBy(() -> OverwriteGuard.refuseOtherKind(file, FileKind.TABLE))
        .hasMessageContaining("is an image");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void noOutputReplacesTheSidecarOfAnInput(String format) throws IOException {
    Path file = sample(format);
    for (String name : List.of("a.wld", file.getFileName() + ".aux.xml")) {
      Path sidecar = Files.writeString(folder.resolve(name), "1");
      assertThatThrownBy(
              () ->
                  OverwriteGuard.refuseClashes(
                      List.of(new OverwriteGuard.Output(sidecar, FileKind.TABLE)), List.of(file)))
          .hasMessageContaining("belongs to the input");
    }
    Path table = Files.writeString(folder.resolve("a.csv"), "file,mtf50\n");
    assertThatCode(
            () ->
                OverwriteGuard.refuseClashes(
                    List.of(new OverwriteGuard.Output(table, FileKind.TABLE)), List.of(file)))
        .doesNotThrowAnyException();
  }

  @Test
  void aFolderListsEveryFormatButZipAndNoOtherFile() throws IOException {
    for (String format : formats().toList()) {
      sample(format);
    }
    for (String other : List.of("a.csv", "a.tfw", "a.tif.aux.xml", "._a.tif")) {
      Files.writeString(folder.resolve(other), "1");
    }
    assertThat(ImageFolder.list(folder, "*"))
        .extracting(file -> ImageFormats.forReading(file).name())
        .containsExactlyInAnyOrderElementsOf(
            formats().filter(name -> !name.equals("ImageJ ZIP")).toList());
  }

  @Test
  void aTableIsNoImageAndTheRefusalNamesEveryFormat() throws IOException {
    Path table = Files.writeString(folder.resolve("a.csv"), "file,mtf50\na.tif,0.3\n");
    assertThatCode(() -> OverwriteGuard.refuseOtherKind(table, FileKind.TABLE))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> ImageFiles.open(table))
        .hasMessageContainingAll(formats().toArray(String[]::new));
  }

  private Path sample(String name) throws IOException {
    ImageFormat format =
        ImageFormats.ALL.stream().filter(f -> f.name().equals(name)).findFirst().orElseThrow();
    Path file = folder.resolve("a" + format.extensions().stream().findFirst().orElse(".zip"));
    ImagePlus image = new ImagePlus("a", new ByteProcessor(WIDTH, HEIGHT));
    switch (name) {
      case "DICOM" -> DicomSample.grey(WIDTH, HEIGHT, 1, i -> i).write(file);
      case "FITS" -> new FileSaver(image).saveAsFits(file.toString());
      case "PNM" -> new FileSaver(image).saveAsPgm(file.toString());
      case "ImageJ ZIP" -> new FileSaver(image).saveAsZip(file.toString());
      case "AVI" ->
          new AVI_Writer().writeImage(image, file.toString(), AVI_Writer.NO_COMPRESSION, 0);
      default -> ImageIO.write(image.getBufferedImage(), name, file.toFile());
    }
    assertThat(file).as("A sample of %s, which this method must write", name).exists();
    return file;
  }
}
