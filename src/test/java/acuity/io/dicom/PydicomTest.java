package acuity.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import acuity.image.AcuityException;
import acuity.image.Raster;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the reader to pydicom, on its sample files and on forms that it writes. */
class PydicomTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String ORACLE = "src/test/resources/acuity/io/dicom/oracle.py";

  /** The samples that are cut short, or lack a valid attribute that their pixels need. */
  private static final List<String> DAMAGED =
      List.of(
          "MR_truncated.dcm",
          "rtplan_truncated.dcm",
          "badVR.dcm",
          "meta_missing_tsyntax.dcm",
          "nested_priv_SQ.dcm");

  @TempDir Path folder;

  @Test
  void everyFileIsReadAsByPydicomOrRefusedByName() throws IOException, InterruptedException {
    assumeTrue(
        new File(PYTHON).canExecute()
            && new ProcessBuilder(PYTHON, "-c", "import pydicom, PIL").start().waitFor() == 0,
        "pydicom is not installed");
    Process python =
        new ProcessBuilder(PYTHON, ORACLE, folder.toString()).redirectErrorStream(true).start();
    String log = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(python.waitFor()).as(log).isZero();
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files = listing.filter(file -> file.toString().endsWith(".dcm")).sorted().toList();
    }
    SoftAssertions all = new SoftAssertions();
    Map<String, String> refusals = new TreeMap<>();
    int compared = 0;
    for (Path file : files) {
      Path truth = Path.of(file + ".truth");
      try (ImageFile image = ImageFiles.open(file)) {
        if (Files.exists(truth)) {
          compare(all, image.raster(), ByteBuffer.wrap(Files.readAllBytes(truth)).asDoubleBuffer());
          compared++;
        }
      } catch (AcuityException refusal) {
        refusals.put(file.getFileName().toString(), refusal.getMessage());
      }
    }
    refusals.forEach(
        (name, message) -> {
          all.assertThat(message.contains("damaged")).as(message).isEqualTo(DAMAGED.contains(name));
          // Of what pydicom reads, only bitmaps and compressions that need a plug-in are refused.
          if (Files.exists(folder.resolve(name + ".truth"))) {
            all.assertThat(message).containsPattern("1 bit|JPEG");
          }
        });
    all.assertThat(compared).isGreaterThan(110);
    all.assertAll();
  }

  private static void compare(SoftAssertions all, Raster image, DoubleBuffer truth) {
    all.assertThat(image.calibration().pixelWidth()).as(image.name()).isEqualTo(truth.get());
    all.assertThat(image.calibration().pixelHeight()).as(image.name()).isEqualTo(truth.get());
    double worst = 0;
    for (int i = 0; i < image.axes().planeCount(); i++) {
      for (float[] row : image.plane(i).read(image.metadata().bounds())) {
        for (float value : row) {
          double expected = truth.get();
          // Planes are floats, which hold about seven digits.
          worst = Math.max(worst, Math.abs(value - expected) - 2e-7 * Math.abs(expected));
        }
      }
    }
    all.assertThat(truth.remaining()).as(image.name()).isZero();
    all.assertThat(worst).as(image.name()).isZero();
  }
}
