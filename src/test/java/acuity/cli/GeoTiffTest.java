package acuity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.image.Calibration;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.io.Compression;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.testing.Gdal;
import acuity.testing.RealData;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What GDAL finds in the files that the commands write. */
class GeoTiffTest {
  @TempDir Path folder;

  @Test
  void everyRealFileKeepsItsCornersSystemTypeAndNoDataWhenEnlarged() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(RealData.path("geotiff"))) {
      files = all.filter(file -> file.toString().endsWith(".tif")).toList();
    }
    assertThat(files).hasSize(20);
    for (Path file : files) {
      JsonObject before = Gdal.facts(file);
      JsonObject after = facts("restore " + file + " --method cubic --scale 3x1.5");
      assertThat(corners(after)).as("%s", file).containsExactly(corners(before), within(2e-3));
      assertThat(after.get("coordinateSystem"))
          .as("%s", file)
          .isEqualTo(before.get("coordinateSystem"));
      assertThat(bands(after, "type", "noDataValue"))
          .isEqualTo(bands(before, "type", "noDataValue"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"restore --sigma 1", "deconvolve --sigma 1", "deramp", "compensate --sigma 1"})
  void atScaleOneAllIsUnchanged(String command) {
    Path scene =
        scene(
            "-b 1 -b 1 -a_srs EPSG:4326 -a_ullr 10.1 50.3 10.2 50.2 -a_nodata 7 -a_scale 0.02 -a_offset -3 -mo SUN=high -mo AREA_OR_POINT=Point -stats");
    JsonObject before = Gdal.facts(scene);
    JsonObject after = facts(command + " " + scene);
    assertThat(after.get("geoTransform")).isEqualTo(before.get("geoTransform"));
    assertThat(after.get("coordinateSystem")).isEqualTo(before.get("coordinateSystem"));
    assertThat(bands(after, "type", "noDataValue", "scale", "offset"))
        .isEqualTo(bands(before, "type", "noDataValue", "scale", "offset"));
    assertThat(after.toString())
        .contains("\"SUN\":\"high\"", "\"AREA_OR_POINT\":\"Point\"")
        .doesNotContain("STATISTICS");
  }

  @Test
  void aSystemWithoutACodeSurvivesAndATurnedSceneStaysOnTheMap() {
    Path scene = scene("-a_srs ESRI:102008 -a_ullr 1000 5000 1400 4700");
    JsonObject after = facts("restore " + scene + " --method cubic --rotate 90");
    assertThat(after.get("coordinateSystem")).isEqualTo(Gdal.facts(scene).get("coordinateSystem"));
    assertThat(corners(after)).containsExactly(1000, 4700, 1000, 5000, 1400, 4700, 1400, 5000);
  }

  @Test
  void controlPointsFollowTheScale() {
    Path scene = scene("-a_srs EPSG:32611 -gcp 0 0 100 900 -gcp 40 0 500 950 -gcp 10 30 150 600");
    JsonObject third =
        facts("restore " + scene + " --method cubic --scale 2")
            .getAsJsonObject("gcps")
            .getAsJsonArray("gcpList")
            .get(2)
            .getAsJsonObject();
    assertThat(Stream.of("pixel", "line", "x", "y").map(key -> third.get(key).getAsDouble()))
        .containsExactly(20.0, 60.0, 150.0, 600.0);
  }

  @Test
  void aPngGetsAWorldFileAndAWarningForItsSystem() {
    Path scene = scene("-a_srs EPSG:32611 -a_ullr 1000 5000 1400 4700");
    assertThat(
            Shell.run(folder, "restore " + scene + " --method cubic --scale 2 --output @out.png")
                .err())
        .contains("coordinate system");
    assertThat(corners(Gdal.facts(folder.resolve("out.png"))))
        .containsExactly(corners(Gdal.facts(scene)));
    assertThat(corners(facts("deramp @out.png"))).containsExactly(corners(Gdal.facts(scene)));
  }

  @Test
  void aBrokenWorldFileIsRefused() throws IOException {
    scene("-b 1");
    Files.writeString(folder.resolve("scene.tfw"), "30\n0\n0\n");
    assertThat(Shell.run(folder, "deramp @scene.tif --output @out.tif").err())
        .contains("scene.tfw", "six numbers");
  }

  @ParameterizedTest
  @CsvSource({"png,0.002,mm", "jpg,0.002,inch"})
  void photographsKeepTheirPixelSize(String format, double size, String unit) {
    Raster image =
        Raster.of(ArrayImgs.unsignedBytes(8, 8)).withCalibration(new Calibration(size, size, unit));
    ImageFiles.write(folder.resolve("in." + format), image, Compression.NONE, Progress.NONE);
    Shell.run(
        folder, "restore @in." + format + " --method cubic --scale 2 --output @out." + format);
    try (ImageFile file = ImageFiles.open(folder.resolve("out." + format))) {
      assertThat(file.raster().calibration().unit()).isEqualTo(unit);
      assertThat(file.raster().calibration().pixelHeight()).isCloseTo(size / 2, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"Int32,2147483647", "UInt32,0", "Float64,-1.7976931348623157e308"})
  void wideValuesSurviveANearestCopyExactly(String type, String noData) {
    double[] values = new Random(1).doubles(37 * 21, 2147483000.0, 2147483647.4).toArray();
    values[5] = Double.parseDouble(noData);
    ImageFiles.write(
        folder.resolve("all.tif"),
        Raster.of(ArrayImgs.doubles(values, 37, 21)),
        Compression.NONE,
        Progress.NONE);
    Path scene =
        Gdal.translate(
            folder.resolve("all.tif"),
            "-ot " + type + " -a_nodata " + noData + " -co TILED=YES -co BLOCKXSIZE=16",
            folder.resolve("scene.tif"));
    Shell.run(
        folder,
        "restore @scene.tif --method nearest --scale 2 --compress deflate --output @out.tif");
    Path expected = Gdal.translate(scene, "-of ENVI -outsize 200% 200%", folder.resolve("a.raw"));
    assertThat(Gdal.translate(folder.resolve("out.tif"), "-of ENVI", folder.resolve("b.raw")))
        .hasSameBinaryContentAs(expected);
    assertThat(Gdal.info(folder.resolve("a.raw"))).contains(type);
  }

  private Path scene(String options) {
    Shell.run(folder, "simulate --size 40,30 --depth 8 --output @plain.tif");
    return Gdal.translate(folder.resolve("plain.tif"), options, folder.resolve("scene.tif"));
  }

  private JsonObject facts(String line) {
    Shell shell = Shell.run(folder, line + " --output @out.tif");
    assertThat(shell.status()).as(shell.err()).isZero();
    return Gdal.facts(folder.resolve("out.tif"));
  }

  private static double[] corners(JsonObject facts) {
    return Stream.of("upperLeft", "upperRight", "lowerLeft", "lowerRight")
        .flatMap(
            corner ->
                facts.getAsJsonObject("cornerCoordinates").getAsJsonArray(corner).asList().stream())
        .mapToDouble(JsonElement::getAsDouble)
        .toArray();
  }

  private static List<String> bands(JsonObject facts, String... keys) {
    return facts.getAsJsonArray("bands").asList().stream()
        .flatMap(
            band -> Stream.of(keys).map(key -> String.valueOf(band.getAsJsonObject().get(key))))
        .toList();
  }
}
