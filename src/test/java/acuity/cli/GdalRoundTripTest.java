package acuity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.Raster;
import acuity.image.geo.Crs;
import acuity.image.geo.Georeference;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.io.ImagePluses;
import acuity.io.RoundTripImages;
import acuity.io.metadata.GdalMetadata;
import acuity.testing.Gdal;
import acuity.testing.RealData;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A copy by {@code nearest} is the same image to GDAL, but for what a warning names. */
class GdalRoundTripTest {
  @TempDir static Path forms;
  @TempDir Path folder;

  @BeforeAll
  static void writeForms() throws URISyntaxException {
    python("gdal_forms.py", List.of(forms.toString()));
  }

  @Test
  void everyRealFileIsCopiedWhole() throws Exception {
    List<Path> files = new ArrayList<>(images(RealData.path("geotiff")));
    files.addAll(images(RealData.path("field/geo")));
    assertThat(files).hasSizeGreaterThan(35);
    assertThat(differencesOfCopies(files)).isEmpty();
  }

  @Test
  void everyFormIsCopiedWhole() throws Exception {
    assertThat(differencesOfCopies(images(forms.resolve("kept")))).isEmpty();
    for (String name : List.of("text.tif", "all_in_aux.tif")) {
      assertThat(Files.readString(folder.resolve(name + ".tif"), StandardCharsets.ISO_8859_1))
          .contains("WAVELENGTH")
          .doesNotContain("STATISTICS");
    }
  }

  @Test
  void whatIsLeftOutIsNamed() throws IOException {
    for (Path file : images(forms.resolve("warned"))) {
      Shell copy = copy(file);
      assertThat(copy.status()).as(copy.err()).isZero();
      assertThat(withoutName(copy, file)).contains(stem(file));
    }
  }

  @Test
  void soIsWhatAPngCannotHold() {
    String copy = "restore " + forms + "/kept/%s --method nearest --output @out.png";
    assertThat(Shell.run(folder, copy.formatted("rpb.tif")).err()).contains("RPC camera model");
    assertThat(Shell.run(folder, copy.formatted("points_in_aux.tif")).err())
        .contains("control points");
    assertThat(Shell.run(folder, copy.formatted("heights.tif")).err()).contains("scale and offset");
  }

  @Test
  void aSoundFileIsRefusedByWhatItIsWithACommandThatConvertsIt() throws IOException {
    for (Path file : images(forms.resolve("refused"))) {
      Shell refusal = copy(file);
      assertThat(withoutName(refusal, file)).contains(stem(file)).doesNotContain("damaged");
      Path converted = folder.resolve(file.getFileName());
      Gdal.run(
          Pattern.compile("\"[^\"]+\"|\\S+")
              .matcher(refusal.err().substring(refusal.err().indexOf("gdal_translate")))
              .results()
              .map(word -> word.group().replace("\"", ""))
              .map(word -> word.equals("converted.tif") ? converted.toString() : word)
              .toList());
      Shell copy = copy(converted);
      assertThat(copy.status()).as(copy.err()).isZero();
    }
  }

  @Test
  void anEpsgCodeGivesItsUnit() throws IOException {
    JsonObject units =
        JsonParser.parseString(Files.readString(forms.resolve("units.json"))).getAsJsonObject();
    Map<String, String> names = Map.of("metre", "m", "foot", "ft", "US survey foot", "ft");
    assertThat(units.keySet()).contains("3035", "2263");
    for (String code : units.keySet()) {
      int number = Integer.parseInt(code);
      Crs crs = new Crs(List.of(1, 1, 1, 2, 1024, 0, 1, 1, 3072, 0, 1, number), List.of(), "");
      boolean newer = number >= 10000 && number < 20000;
      assertThat(crs.unit())
          .as(code)
          .isEqualTo(newer ? "unit" : names.getOrDefault(units.get(code).getAsString(), "unit"));
    }
    assertThat(RoundTripImages.metadata(forms.resolve("kept/local_in_aux.tif")).calibration())
        .isEqualTo(new Calibration(30, 30, "ft"));
    assertThat(RoundTripImages.metadata(RealData.path("field/geo/s2_laea_1.1.tif")).calibration())
        .isEqualTo(new Calibration(10, 10, "m"));
  }

  @Test
  void aFilterTakesAPalettesColoursAndKeepsItsPlace() {
    Path classes = forms.resolve("kept/classes.tif");
    Shell.run(folder, "restore " + classes + " --method cubic --output @out.tif");
    JsonObject after = Gdal.facts(folder.resolve("out.tif"));
    JsonObject before = Gdal.facts(classes);
    assertThat(after.getAsJsonArray("bands")).hasSize(3);
    assertThat(after.get("geoTransform")).isEqualTo(before.get("geoTransform"));
    assertThat(after.get("coordinateSystem")).isEqualTo(before.get("coordinateSystem"));
  }

  @Test
  void nearestMakesNoNewClassesWhenItReduces() throws IOException {
    Path classes = forms.resolve("kept/classes.tif");
    Shell.run(folder, "restore " + classes + " --method nearest --scale 0.25 --output @out.tif");
    float[] all = Gdal.samples(classes, folder);
    float[] fewer = Gdal.samples(folder.resolve("out.tif"), folder);
    assertThat(fewer).hasSize(8 * 6);
    for (int i = 0; i < fewer.length; i++) {
      int at = (i / 8 * 4 + 1) * 32 + i % 8 * 4 + 1;
      assertThat(fewer[i]).isIn(all[at], all[at + 1], all[at + 32], all[at + 33]);
    }
  }

  @Test
  void textInAnOlderEncodingBecomesUtf8() throws IOException {
    Path source = forms.resolve("kept/scanned_map.tif");
    // In Latin-1, with a space to keep each text at its place in the file.
    String latin = Files.readString(source, StandardCharsets.ISO_8859_1).replace("Ã©", "é ");
    Path file = Files.writeString(folder.resolve("old.tif"), latin, StandardCharsets.ISO_8859_1);
    copy(file);
    assertThat(Gdal.facts(folder.resolve("old.tif.tif")).get("coordinateSystem").toString())
        .isEqualTo(Gdal.facts(source).get("coordinateSystem").toString().replace("é", "é "));
  }

  @Test
  void aRoundedNoDataValueStillMarksItsHole() {
    Path scene = RealData.path("field/geo/nodata_rounded.tif");
    Shell.run(folder, "restore " + scene + " --sigma 1 --output @out.tif");
    try (ImageFile file = ImageFiles.open(folder.resolve("out.tif"))) {
      Raster result = file.raster();
      int gaps = 0;
      for (float[] row : result.plane(0).read(result.metadata().bounds())) {
        for (float value : row) {
          gaps += Float.isNaN(value) ? 1 : 0;
          assertThat(Math.abs(value) > 1e5).isFalse();
        }
      }
      assertThat(gaps).isEqualTo(30 * 30);
    }
  }

  @Test
  void theReleasedImagePropertyStillOpens() {
    ImagePlus image = IJ.createImage("", "8-bit black", 4, 3, 1);
    image.setProp(
        "acuity.geo",
        """
        {"version":1,"width":4,"height":3,"channels":1,"fingerprint":0,
         "notes":"<GDALMetadata><Item name='SCALE' sample='0' role='scale'>0.5</Item></GDALMetadata>",
         "place":{"keys":[1,1,0,1,3072,0,1,32633],"numbers":[],"text":"",
          "transform":[30,0,100,0,-30,200],"points":[],"rpc":[]}}
        """);
    ImageMetadata read = ImagePluses.wrap(image).metadata();
    assertThat(read.attachment(Georeference.class).orElseThrow().pixelSize())
        .isEqualTo(new Calibration(30, 30, "m"));
    assertThat(GdalMetadata.of(read).ofBand(0, GdalMetadata.SCALE)).hasValue("0.5");
  }

  @Test
  void stripesOfZerosAreNoticed() {
    assertThat(copy(RealData.path("field/geo/stripes_untagged.tif")).err())
        .contains("stripes", "Set nodata to 0");
  }

  private Map<String, String> differencesOfCopies(List<Path> files) throws URISyntaxException {
    List<String> pairs = new ArrayList<>();
    for (Path file : files) {
      Shell copy = copy(file);
      assertThat(copy.status()).as(copy.err()).isZero();
      pairs.addAll(List.of(file.toString(), copyOf(file).toString()));
    }
    JsonObject all = JsonParser.parseString(python("gdal_differences.py", pairs)).getAsJsonObject();
    assertThat(all.size()).isEqualTo(files.size());
    Map<String, String> differences = new TreeMap<>();
    all.entrySet().stream()
        .filter(file -> !file.getValue().getAsJsonArray().isEmpty())
        .forEach(file -> differences.put(file.getKey(), file.getValue() + "\n"));
    return differences;
  }

  private Shell copy(Path file) {
    return Shell.of(
        "restore", file.toString(), "--method", "nearest", "--output", copyOf(file).toString());
  }

  private Path copyOf(Path file) {
    return folder.resolve(file.getFileName() + ".tif");
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replace(".tif", "");
  }

  private static String withoutName(Shell run, Path file) {
    return run.err().replace(stem(file) + ".tif", "").replace(stem(file) + ".RPB", "");
  }

  private static List<Path> images(Path collection) throws IOException {
    try (Stream<Path> all = Files.list(collection)) {
      List<Path> images = all.filter(f -> f.toString().matches(".*\\.(tif|png)")).sorted().toList();
      assertThat(images).isNotEmpty();
      return images;
    }
  }

  private static String python(String script, List<String> arguments) throws URISyntaxException {
    Path file = Path.of(GdalRoundTripTest.class.getResource(script).toURI());
    return Gdal.run(
        Stream.concat(Stream.of("/usr/bin/python3", file.toString()), arguments.stream()).toList());
  }
}
