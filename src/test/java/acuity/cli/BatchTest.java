package acuity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.io.OutputFile;
import acuity.io.text.Csv;
import acuity.report.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  private static final String RESTORE =
      "batch restore @in --sigma 1 --method mif --scale 2 --output @";
  private static final List<String> NAMES = List.of("=a,\"1\".tif", "b.TIF", "c.png", "d.tif");

  @TempDir Path folder;

  @BeforeEach
  void makeImages() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    for (String name : NAMES) {
      run(
          "simulate --size 40 --depth 8 --cnr 80 --seed "
              + name.hashCode() % 1000
              + " --output @in/"
              + name);
    }
    Files.writeString(folder.resolve("in/notes.txt"), "no image");
  }

  @Test
  void itGoesOnPastABadFileAndExitsWithOne() throws IOException {
    Files.writeString(folder.resolve("in/bad.tif"), "no image");
    assertThat(run(RESTORE + "out").status()).isEqualTo(1);
    assertThat(statuses())
        .containsExactly("done", "done", "done", "done", "failed", "done", "done", "done", "done");
    run("restore @in/d.tif --sigma 1 --method mif --scale 2 --output @alone.tif");
    assertThat(folder.resolve("out/d.tif")).hasSameBinaryContentAs(folder.resolve("alone.tif"));
    assertThat(folder.resolve("out/bad.tif")).doesNotExist();
  }

  @Test
  void aSecondRunFinishesWhatIsMissingOrCutShortAndKeepsTheFigures() throws IOException {
    run(RESTORE + "out");
    byte[] whole = Files.readAllBytes(folder.resolve("out/d.tif"));
    Files.write(folder.resolve("out/d.tif"), Arrays.copyOf(whole, whole.length / 2));
    Files.setLastModifiedTime(folder.resolve("out/c.png"), FileTime.fromMillis(0));
    Path[] leftover = new Path[1];
    OutputFile.write(folder.resolve("out/b.TIF"), temporary -> leftover[0] = temporary);
    Files.move(folder.resolve("out/b.TIF"), leftover[0]);

    assertThat(run(RESTORE + "out").status()).isZero();
    assertThat(statuses())
        .containsExactly(
            "skipped", "skipped", "done", "done", "skipped", "skipped", "done", "done");
    assertThat(summary())
        .allMatch(row -> row.number("taps") > 0 && NAMES.contains(row.text("file")));
    assertThat(folder.resolve("out/d.tif")).hasBinaryContent(whole);
    assertThat(Files.getLastModifiedTime(folder.resolve("out/c.png")).toMillis()).isZero();
    assertThat(leftover[0]).doesNotExist();
  }

  @Test
  void outputsOfOtherKeysAreKeptWithAWarningUnlessOverwritten() {
    run(RESTORE + "out");
    assertThat(run(RESTORE + "out --taps 5").err()).contains("overwrite");
    run(RESTORE + "out --taps 5 --overwrite");
    assertThat(statuses()).containsOnly("done");
  }

  @Test
  void otherKeysAreNoticedFromAnotherShardToo() {
    run(RESTORE + "out --shard 0/2");
    assertThat(run(RESTORE + "out --shard 0/4").err()).doesNotContain("overwrite");
    assertThat(run(RESTORE + "out --taps 5").err()).contains("Outputs made with 'restore sigma=1");
  }

  @ParameterizedTest
  @CsvSource({
    "psf,simulate --sigma %d --output @edge.tif;measure @edge.tif --save @saved.json",
    "filter,design --sigma %d --save @saved.json"
  })
  void aPsfOrFilterFileThatChangedIsNoticed(String key, String making) {
    String batch = "batch restore @in --pattern d* --output @out --" + key + " @saved.json";
    for (int sigma : new int[] {1, 1, 2}) {
      Arrays.stream(making.formatted(sigma).split(";")).forEach(this::run);
      assertThat(run(batch).err().contains("before the " + key + " file changed"))
          .isEqualTo(sigma == 2);
    }
  }

  @Test
  void aBatchDoesNotTakeItsOwnPlotsForInputs() {
    for (int again = 0; again < 2; again++) {
      assertThat(run("batch measure @in --pattern d* --plot p.png --output @in").status()).isZero();
    }
  }

  @Test
  void anInputThatChangedSinceItsOutputIsPointedOut() throws IOException {
    String line = "batch deramp @changed --output @kept";
    Path input = Files.createDirectory(folder.resolve("changed")).resolve("a.tif");
    Shell.run(folder, "simulate --output " + input);
    Shell.run(folder, line);
    assertThat(Shell.run(folder, line).err()).isEmpty();
    assertThat(input.toFile().setLastModified(input.toFile().lastModified() + 60_000)).isTrue();
    assertThat(Shell.run(folder, line).err()).contains("a.tif is newer than its output");
  }

  @Test
  void shardsTogetherGiveTheFilesOfOneRun() {
    run(RESTORE + "out");
    run(RESTORE + "shared --shard 0/3");
    assertThat(folder.resolve("shared").toFile().list())
        .containsOnly(NAMES.get(0), NAMES.get(3), "summary-0-of-3.csv");
    run(RESTORE + "shared --shard 1/3");
    run(RESTORE + "shared --shard 2/3");
    for (String name : NAMES) {
      assertThat(folder.resolve("shared").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("out").resolve(name));
    }
  }

  @Test
  void aMeasuringBatchGivesFiguresAndAFileForEachImage() {
    Shell shell = run("batch measure @in --pattern *.tif --save psf.json --output @out --json");
    assertThat(shell.results()).hasSize(3);
    assertThat(shell.number(2, "sigma")).isBetween(0.95, 1.05);
    assertThat(folder.resolve("out/b.TIF-psf.json")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "2,not a choice,batch sharpen @in --output @out",
    "2,output folder,batch restore @in --sigma 1",
    "2,not a shard,batch restore @in --sigma 1 --output @out --shard 3/3",
    "2,No blur,batch restore @in --output @out",
    "1,never changes,batch restore @in --sigma 1 --output @in/.",
    "1,not a folder,batch restore @none --sigma 1 --output @out",
    "1,file that matches z*,batch restore @in --sigma 1 --pattern z* --output @out"
  })
  void aMistakeStopsTheWholeBatch(int status, String cause, String line) {
    Shell shell = run(line);
    assertThat(shell.status()).isEqualTo(status);
    assertThat(shell.err()).containsOnlyOnce(cause);
    assertThat(folder.resolve("out/summary.csv")).doesNotExist();
  }

  private List<Row> summary() {
    return Csv.read(folder.resolve("out/summary.csv")).rows();
  }

  private List<String> statuses() {
    return summary().stream().map(row -> row.text("status")).toList();
  }

  private Shell run(String line) {
    return Shell.run(folder, line);
  }
}
