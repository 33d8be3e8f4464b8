package acuity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acuity.command.Catalog;
import acuity.command.framework.AcuityCommand;
import acuity.command.framework.CommandDefinition;
import acuity.command.framework.Host;
import acuity.command.framework.Key;
import acuity.command.framework.MacroOptions;
import acuity.image.Raster;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.io.ImagePluses;
import acuity.io.text.Csv;
import acuity.testing.FolderContents;
import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run that is cancelled, fails or is refused leaves every file as it was, in any host. */
class UnfinishedRunTest {
  @TempDir Path folder;

  /** A host that cancels when a condition holds. */
  private record Impatient(BooleanSupplier condition) implements Host {
    @Override
    public void report(double fraction) {}

    @Override
    public void warn(String message) {}

    @Override
    public boolean isCancelled() {
      return condition.getAsBoolean();
    }
  }

  @BeforeEach
  void makeAnEdge() {
    Shell.run(folder, "simulate --size 64 --depth 8 --cnr 100 --output @a.tif");
  }

  @ParameterizedTest
  @CsvSource({
    "measure,save=@p.json plot=@p.png",
    "survey,save=@p.json plot=@p.png overlay=@o.png",
    "restore,sigma=1 output=@o.tif save=@f.json kernel=@k.txt plot=@p.png",
    "deconvolve,sigma=1 iterations=2 output=@o.tif plot=@p.png",
    "compare,difference=@d.tif spectrum=@s.tif plot=@p.png"
  })
  void cancellingOnceTheLastFileIsWrittenReplacesNone(String name, String keys) throws IOException {
    List<String> outputs = Stream.of(keys.split("@")).skip(1).map(s -> s.split(" ", 2)[0]).toList();
    Files.createFile(folder.resolve(outputs.get(outputs.size() - 1)));
    Map<Path, String> before = FolderContents.of(folder);
    try (ImageFile input = ImageFiles.open(folder.resolve("a.tif"))) {
      AcuityCommand command = command(name, keys, input.raster());
      Host host = new Impatient(() -> temporaryFiles() == outputs.size());
      assertThatThrownBy(() -> command.run(host)).isInstanceOf(CancellationException.class);
    }
    assertThat(FolderContents.of(folder)).isEqualTo(before);
  }

  /** The overlay is drawn before the band names are found to be too many. */
  @Test
  void aLateFailureWritesNothing() {
    Shell shell = Shell.run(folder, "survey @a.tif --overlay @o.png --save @p.json --bands 1,2");
    assertThat(shell.err()).contains("bands");
    assertThat(folder.toFile().list()).containsOnly("a.tif");
  }

  @Test
  void aCancelledBatchKeepsItsFinishedFilesAndTheirRows() throws IOException {
    Files.copy(folder.resolve("a.tif"), folder.resolve("b.tif"));
    Files.copy(folder.resolve("a.tif"), folder.resolve("c.tif"));
    Path out = folder.resolve("out");
    CommandDefinition batch = Catalog.find("batch").orElseThrow();
    AcuityCommand command =
        batch.create(
            Map.of(
                batch.key("command").orElseThrow(), "deramp",
                batch.key("folder").orElseThrow(), folder.toString(),
                batch.key("output").orElseThrow(), out.toString()));
    assertThatThrownBy(() -> command.run(new Impatient(() -> Files.exists(out.resolve("b.tif")))))
        .isInstanceOf(CancellationException.class);
    assertThat(out.toFile().list()).containsOnly("a.tif", "b.tif", "summary.csv");
    assertThat(Csv.read(out.resolve("summary.csv")).rows()).hasSize(2);
  }

  @Test
  void aScriptCannotReplaceTheFileThatItsImageCameFrom() {
    Path file = folder.resolve("a.tif");
    try (ImageFile input = ImageFiles.open(file)) {
      for (Raster image :
          List.of(
              input.raster().withNoData(0),
              ImagePluses.wrap(IJ.openImage(file.toString())),
              ImagePluses.wrap(ImagePluses.toImagePlus(input.raster())))) {
        assertThatThrownBy(command("deramp", "output=@a.tif", image)::run)
            .hasMessageContaining("is an input");
      }
    }
  }

  private AcuityCommand command(String name, String keys, Raster image) {
    CommandDefinition definition = Catalog.find(name).orElseThrow();
    AcuityCommand command =
        definition.create(MacroOptions.parse(definition, keys.replace("@", folder + "/")));
    definition.keys().stream()
        .filter(key -> key.kind() == Key.Kind.IMAGE)
        .forEach(key -> key.setImage(command, image));
    return command;
  }

  private long temporaryFiles() {
    return Stream.of(folder.toFile().list()).filter(name -> name.endsWith(".part")).count();
  }
}
