package acuity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.command.Catalog;
import acuity.command.framework.CommandDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path folder;

  @BeforeEach
  void makeAnEdge() {
    assertThat(run("simulate --sigma 1.2 --depth 16 --output @edge.tif").status()).isZero();
  }

  @Test
  void aSurveySaysUnderItsTableHowFarToTrustIt() {
    run("simulate --target scene --cnr 150 --output @scene.tif");
    assertThat(run("survey @scene.tif").out().lines())
        .anyMatch(line -> line.startsWith("The blur is measured on"));
  }

  @Test
  void jsonIsAllThatIsPrinted() {
    Shell shell = run("measure @edge.tif --json");
    assertThat(shell.number(0, "sigma")).isCloseTo(1.2, within(0.002));
    assertThat(shell.results().get(0).getAsJsonObject().keySet())
        .contains(
            "image",
            "channel",
            "feature",
            "angle",
            "mtf50",
            "mtf50_sd",
            "mtf_nyquist",
            "mtf_nyquist_sd",
            "fwhm",
            "rer",
            "sigma",
            "eifov",
            "cnr",
            "warnings",
            "frequency",
            "mtf");
  }

  @Test
  void aPersonGetsATableAndCsvSavesIt() throws IOException {
    assertThat(run("measure @edge.tif --csv @table.csv").out())
        .containsPattern("mtf50 +0\\.156\\d \\+/- ");
    assertThat(Files.readAllLines(folder.resolve("table.csv")))
        .hasSize(2)
        .first()
        .asString()
        .contains("mtf50_sd");
  }

  @Test
  void oneBadImageAmongSeveralGivesStatusOneAndTheOthersRows() {
    Shell shell = run("measure @edge.tif @missing.tif @edge.tif --json");
    assertThat(shell.status()).isEqualTo(1);
    assertThat(shell.results()).hasSize(2);
    assertThat(shell.err()).contains("missing.tif");
  }

  @Test
  void aSavedMeasurementServesAsTheBlur() {
    run("measure @edge.tif --save @psf.json");
    run("deconvolve @edge.tif --psf @psf.json --iterations 5 --output @a.tif");
    run("deconvolve @edge.tif --sigma 1.2 --iterations 5 --output @b.tif");
    Shell both = run("measure @a.tif @b.tif --json");
    assertThat(both.number(0, "mtf50"))
        .isFinite()
        .isGreaterThan(0.25)
        .isCloseTo(both.number(1, "mtf50"), within(0.003));
  }

  @Test
  void aKeyThatDoesNotApplyIsNamed() {
    assertThat(run("measure @edge.tif --mirror false").err()).contains("mirror is ignored");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | No command     | ''
          2 | no command     | sharpen @edge.tif
          2 | --sigmaa       | deconvolve @edge.tif --sigmaa 1 --output @out.tif
          2 | not a number   | deconvolve @edge.tif --sigma abc --output @out.tif
          2 | not a comma    | deconvolve @edge.tif --sigma 0,8 --output @out.tif
          2 | Keep one       | deconvolve @edge.tif --sigma 1 --nyquist 0.3 --output @out.tif
          2 | No blur        | deconvolve @edge.tif --output @out.tif
          2 | --output       | deconvolve @edge.tif --sigma 1
          2 | too low        | deconvolve @edge.tif --sigma 1 --iterations 0 --output @out.tif
          2 | not a choice   | measure @edge.tif --method best
          2 | not an ROI     | measure @edge.tif --roi 1,2,3
          2 | IMAGE          | measure
          1 | nothing.tif    | measure @nothing.tif
          1 | outside        | compensate @edge.tif --roi 500,0,30,30 --output @out.tif
          1 | never changes  | deconvolve @edge.tif --sigma 1 --output @./edge.tif
          1 | never changes  | measure @edge.tif --csv @edge.tif
          1 | folder         | compensate @edge.tif --sigma 1 --output @out.tif --plot @no/plot.png
          1 | from 0 to      | deconvolve @edge.tif --sigma 1 --nodata -9999 --output @out.tif
          """)
  void aMistakeGetsItsStatusAndOneMessageAndWritesNothing(int status, String cause, String line)
      throws IOException {
    byte[] input = Files.readAllBytes(folder.resolve("edge.tif"));
    Shell shell = run(line);
    assertThat(shell.status()).isEqualTo(status);
    assertThat(shell.err()).contains(cause).doesNotContain("Exception");
    assertThat(shell.out()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("edge.tif");
    assertThat(folder.resolve("edge.tif")).hasBinaryContent(input);
  }

  @Test
  void helpNamesEveryCommandAndKey() {
    for (CommandDefinition command :
        Catalog.all().stream().filter(CommandDefinition::isOnCommandLine).toList()) {
      assertThat(run("--help").out()).contains(command.name());
      String help = run(command.name() + " --help").out();
      command.keys().stream()
          .filter(key -> !List.of("image", "command", "folder", "keys").contains(key.name()))
          .forEach(key -> assertThat(help).contains("--" + key.name()));
    }
  }

  @Test
  void theDemoSharpensItsSceneAndWritesItsPictures() {
    Shell shell = run("demo --json --output @demo");
    assertThat(shell.number(0, "mtf50_after"))
        .isFinite()
        .isGreaterThan(1.3 * shell.number(0, "mtf50_before"));
    assertThat(folder.resolve("demo").toFile().list())
        .containsExactlyInAnyOrder("scene.tif", "sharp.tif", "before-after.png", "mtf.png");
  }

  @Test
  void deblurComesFirstAndTellsWhatItAssumed() {
    assertThat(run("--help").out().lines().filter(line -> line.startsWith("  ")))
        .first()
        .asString()
        .startsWith("  deblur ");
    run("simulate --target scene --size 192 --cnr 100 --output @scene.tif");
    String found = run("deblur @scene.tif --output @found.tif").out();
    assertThat(found).contains("encoding", "linear").containsPattern("\\nThe blur .*\\.\\R$");
    assertThat(run("deblur @scene.tif --sigma 1 --output @given.tif").out())
        .contains("given")
        .doesNotContain("\n\n");
  }

  private Shell run(String line) {
    return Shell.run(folder, line);
  }
}
