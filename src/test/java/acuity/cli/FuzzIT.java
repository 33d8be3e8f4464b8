package acuity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import acuity.command.Catalog;
import acuity.command.framework.MacroOptions;
import acuity.image.AcuityException;
import acuity.image.Mask;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.Compression;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.io.exif.Exif;
import acuity.io.exif.FirstPageTags;
import acuity.io.exif.TagValue;
import acuity.testing.DicomSample;
import acuity.testing.ExifTool;
import ij.IJ;
import ij.ImagePlus;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damaged input gives a result or a refusal: no hang, no fault and no stray file. The heap is
 * small. {@code -Dfuzz.cases} and {@code -Dfuzz.seed} make a longer run or another one.
 */
class FuzzIT {
  private static final int CASES = Integer.getInteger("fuzz.cases", 40);

  /** Far above any real run. */
  private static final Duration HANG = Duration.ofMinutes(1);

  private final Mutator mutator = new Mutator(Long.getLong("fuzz.seed", 1));
  private final SoftAssertions all = new SoftAssertions();
  @TempDir Path folder;
  @TempDir Path outputs;

  @BeforeEach
  void makeImages() throws IOException {
    Files.writeString(folder.resolve("edge.tfw"), "30\n0\n0\n-30\n500015.0\n3999985.0\n");
    make("simulate --size 32 --depth 8 --cnr 100 --output @edge.tif");
    make("restore @edge.tif --method cubic --scale 2 --output @pan.tif");
  }

  @AfterEach
  void report() {
    all.assertAll();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "measure @edge.tif --roi 2,2,28,28 --width 1 --channel 1 --nodata 0 --encoding gamma --gamma 2",
        "survey @edge.tif --grid 2x2 --date 2024-03-31 --save >t.json",
        "compensate @edge.tif --roi 2,2,30,3,29,30,3,29 --noise 6 --slice 1 --scale 3/2 --output >a.png",
        "restore @edge.tif --sigma 0.8,0.9 --scale 2x1.5 --taps 7 --noise 6 --rotate 10 --output >a.tif",
        "restore @edge.tif --method lanczos --lobes 3 --affine 1,0.1,2,0,1,3 --output >a.tif",
        "design --eifov 2 --method wiener --ratio 0.1 --scale 2 --noise 6 --kernel >k.txt",
        "design --nyquist 0.3 --method gyration --correlation 0.2 --taps 7 --noise 6 --save >f.json",
        "design --sensor landsat-tm --bands 3 --method riemer --radius 1 --sidelobe 0.1 --taps 5",
        "deconvolve @edge.tif --sigma 1 --iterations 3 --tolerance 0.01 --noise 6 --output >a.tif",
        "deconvolve @edge.tif --sigma 1 --method wiener --ratio 0.01 --output >a.tif",
        "deramp @edge.tif --passes 2 --strength 1 --threshold 1 --output >a.tif",
        "pansharpen @edge.tif --pan @pan.tif --nyquist 0.3 --assess true --ratio 2 --output >a.tif",
        "compare @pan.tif --reference @edge.tif --range 255 --border 2 --line 1,1,20,20 --plot >p.png",
        "simulate --target bar --width 2 --angle 5 --size 20,30 --cnr 50 --seed 3 --output >a.tif"
      })
  void values(String line) throws IOException {
    List<String> sound =
        List.of(line.replace("@", folder + "/").replace(">", outputs + "/").split(" "));
    List<Integer> places = new ArrayList<>();
    for (int i = 1; i < sound.size(); i++) {
      if (Character.isDigit(sound.get(i).charAt(0))) {
        places.add(i);
      }
    }
    for (int n = 0; n < CASES; n++) {
      String[] words = sound.toArray(String[]::new);
      int place = mutator.any(places);
      words[place] = mutator.text(words[place]);
      check(words[place - 1] + " " + words[place], () -> Shell.of(words));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "psf-version-1.json, restore @edge.tif --psf @damaged",
    "psf-version-1.json, deconvolve @edge.tif --iterations 2 --psf @damaged",
    "psf-version-2.json, restore @edge.tif --psf @damaged",
    "psf-version-2.json, deconvolve @edge.tif --iterations 2 --psf @damaged",
    "psf-table-version-1.json, restore @edge.tif --psf @damaged",
    "psf-table-version-2.json, restore @edge.tif --psf @damaged",
    "filter-version-1.json, restore @edge.tif --filter @damaged"
  })
  void savedFiles(String sample, String line) throws IOException {
    String sound = Files.readString(Path.of("src/test/resources/acuity/io", sample));
    for (int n = 0; n < 2 * CASES; n++) {
      String text = mutator.text(sound);
      Files.writeString(folder.resolve("damaged"), text);
      check(text, () -> runWithOutput(line));
    }
  }

  @Test
  void worldFiles() throws IOException {
    String sound = Files.readString(folder.resolve("edge.tfw"));
    for (int n = 0; n < 2 * CASES; n++) {
      String text = mutator.text(sound);
      Files.writeString(folder.resolve("edge.tfw"), text);
      check(text, () -> runWithOutput("restore @edge.tif --sensor landsat-tm --bands 3 --scale 2"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"edge.tif.aux.xml", "edge.RPB"})
  void gdalSidecars(String name) throws IOException {
    String sound =
        name.endsWith(".xml")
            ? """
              <PAMDataset><SRS>PROJCS["a",UNIT["metre",1],AUTHORITY["EPSG","32633"]]</SRS>
              <GeoTransform>5e5, 30, 0, 4e6, 0, -30</GeoTransform>
              <GCPList><GCP Pixel="1" Line="2" X="3" Y="4"/></GCPList>
              <Metadata><MDI key="TIFFTAG_XRESOLUTION">72</MDI></Metadata>
              <PAMRasterBand band="1"><NoDataValue>7</NoDataValue><Scale>0.5</Scale>
              </PAMRasterBand></PAMDataset>
              """
            : "#Offset = 16;\n#Scale = 16;\n"
                    .transform(
                        pair ->
                            Stream.of("line", "samp", "lat", "long", "height")
                                .map(axis -> pair.replace("#", axis))
                                .reduce("", String::concat))
                + Stream.of("lineNum", "lineDen", "sampNum", "sampDen")
                    .map(part -> part + "Coef = (1" + ", 0".repeat(19) + ");\n")
                    .reduce("", String::concat);
    for (int n = 0; n < 2 * CASES; n++) {
      String text = mutator.text(sound);
      Files.writeString(folder.resolve(name), text);
      check(text, () -> runWithOutput("restore @edge.tif --method cubic --scale 2"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"none.tif", "lzw.tif", "deflate.tif", "stack.tif", "a.png", "a.jpg"})
  void images(String name) throws IOException {
    if (name.startsWith("stack")) {
      ImagePlus stack = IJ.createImage("", "16-bit composite-mode ramp label", 12, 10, 2, 2, 1);
      stack.getStack().setSliceLabel("first", 1);
      stack.setProp("acuity.geo", "{\"version\": 1}");
      IJ.save(stack, folder.resolve(name).toString());
    } else {
      String compress = name.endsWith(".tif") ? " --compress " + name.replace(".tif", "") : "";
      make("restore @edge.tif --method nearest --nodata 0 --output @" + name + compress);
    }
    byte[] sound = Files.readAllBytes(folder.resolve(name));
    for (int n = 0; n < 5 * CASES; n++) {
      Files.write(folder.resolve("damaged"), mutator.file(sound));
      check("case " + n, () -> runWithOutput("restore @damaged --method cubic"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wcs_sip.fits", "gzipped.fits.gz", "tiled_RICE_1_f4.fits.fz"})
  void fitsFiles(String name) throws IOException {
    byte[] sound = Files.readAllBytes(Path.of("src/test/resources/acuity/io/fits", name));
    String line = "restore @damaged --method cubic --scale 2 --output " + outputs.resolve("a.fits");
    for (int n = 0; n < 2 * CASES; n++) {
      Files.write(folder.resolve("damaged"), mutator.file(sound));
      check("case " + n, () -> Shell.run(folder, line));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SEPARATE, a.tif, a.tif",
    "SEPARATE, a.tif, edge.tif.msk",
    "ASSOCIATED_ALPHA, a.tif, a.tif",
    "ALPHA, a.png, a.png"
  })
  void masks(Mask.Form form, String name, String damaged) throws IOException {
    try (ImageFile edge = ImageFiles.open(folder.resolve("edge.tif"))) {
      Plane levels = Planes.map(edge.raster().plane(0), value -> value < 128 ? 0 : Mask.VALID);
      Raster masked = Mask.attach(edge.raster(), form, 0, 1, i -> levels);
      ImageFiles.write(folder.resolve(name), masked, Compression.NONE, Progress.NONE);
    }
    byte[] sound = Files.readAllBytes(folder.resolve(name));
    String line = "restore @" + damaged.replace(".msk", "") + " --method cubic";
    for (int n = 0; n < 2 * CASES; n++) {
      Files.write(folder.resolve(damaged), mutator.file(sound));
      check("case " + n, () -> runWithOutput(line));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {DicomSample.PLAIN, DicomSample.DEFLATED, DicomSample.RLE, DicomSample.JPEG})
  void dicom(String syntax) throws IOException {
    DicomSample frame =
        new DicomSample()
            .sequence(0x0020_9113, new DicomSample().text(0x0020_0032, "0\\0\\1.5"))
            .sequence(0x0028_9145, new DicomSample().text(0x0028_1053, "2.5"));
    DicomSample sample =
        DicomSample.grey(32, 32, 2, i -> i)
            .syntax(syntax)
            .text(0x0020_0037, "1\\0\\0\\0\\1\\0")
            .text(0x0028_0030, "0.5\\0.5")
            .number(0x0028_0120, 0)
            .sequence(0x5200_9230, frame, frame);
    if (syntax.equals(DicomSample.RLE)) {
      ByteBuffer runs = ByteBuffer.allocate(80).order(ByteOrder.LITTLE_ENDIAN).putInt(1).putInt(64);
      for (runs.position(64); runs.hasRemaining(); ) {
        runs.put((byte) -127).put((byte) runs.position());
      }
      sample.number(0x0028_0100, 8).fragments(syntax, runs.array(), runs.array());
    } else if (syntax.equals(DicomSample.JPEG)) {
      make("restore @edge.tif --method nearest --output @frame.jpg");
      byte[] jpeg = Files.readAllBytes(folder.resolve("frame.jpg"));
      sample.number(0x0028_0100, 8).fragments(syntax, jpeg, jpeg);
    }
    Path series = Files.createDirectory(folder.resolve("series"));
    byte[] sound = Files.readAllBytes(sample.write(series.resolve("sound")));
    make("restore @series --method cubic --output @sound.tif");
    for (int n = 0; n < 3 * CASES; n++) {
      Files.write(series.resolve("damaged"), mutator.file(sound));
      String input = n % 3 == 0 ? "@series" : "@series/damaged";
      check("case " + n, () -> runWithOutput("restore " + input + " --method cubic"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.jpg", "a.png", "a.tif"})
  void photoMetadata(String name) throws IOException {
    make("restore @edge.tif --method nearest --scale 0.25 --output @" + name);
    Path profile =
        Files.write(
            folder.resolve("grey.icc"), ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData());
    ExifTool.run(
        List.of(
            "-n",
            "-ICC_Profile<=" + profile,
            "-Make=Acme",
            "-Orientation=6",
            "-FocalPlaneXResolution=400",
            "-InteropIndex=R03",
            "-GPSLatitude=40.5",
            folder.resolve(name).toString()));
    byte[] sound = Files.readAllBytes(folder.resolve(name));
    String line = "restore @damaged --method cubic --scale 2 --output " + outputs.resolve(name);
    for (int n = 0; n < 2 * CASES; n++) {
      Files.write(folder.resolve("damaged"), mutator.file(sound));
      check("case " + n, () -> Shell.run(folder, line));
    }
  }

  @Test
  void omeXml() throws IOException {
    Path pages = folder.resolve("pages.tif");
    IJ.save(IJ.createImage("", "16-bit ramp", 12, 10, 4), pages.toString());
    String sound =
        "<OME><Image ID='Image:0'><Pixels DimensionOrder='XYZTC' Type='uint16' SizeX='12' SizeY='10'"
            + " SizeC='2' SizeZ='1' SizeT='2' PhysicalSizeX='65' PhysicalSizeXUnit='nm' PhysicalSizeY='0.1'"
            + " PhysicalSizeZ='2'><Channel Name='a' Color='-1'/><Channel Name='b' Color='255'/>"
            + "<TiffData IFD='0' PlaneCount='2'/><TiffData IFD='2' FirstC='1' FirstT='0' PlaneCount='2'/>"
            + "<Plane TheC='0' TheZ='0' TheT='0' DeltaT='1'/><Plane TheC='0' TheZ='0' TheT='1' DeltaT='3'/>"
            + "</Pixels></Image></OME>";
    // The last has as many elements as fit into the most XML that is read in this memory.
    String crowded = sound.replace("</OME>", "<a/>".repeat(480_000) + "</OME>");
    for (int n = 0; n <= 3 * CASES; n++) {
      String xml = n < 3 * CASES ? mutator.text(sound) : crowded;
      Path damaged =
          Files.copy(pages, folder.resolve("damaged"), StandardCopyOption.REPLACE_EXISTING);
      try (FileChannel file =
          FileChannel.open(damaged, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        FirstPageTags tags = new FirstPageTags(file);
        tags.put(Exif.DESCRIPTION, TagValue.ofText(xml));
        tags.save();
      }
      check("case " + n, () -> runWithOutput("restore @damaged --method cubic --scale 2"));
    }
  }

  @Test
  void macroOptions() {
    String sound = "command=restore folder=[a [1] b] overwrite shard=0/2 keys='sigma=1' scale=2";
    for (int n = 0; n < 50 * CASES; n++) {
      String options = mutator.text(mutator.text(sound));
      try {
        Catalog.find("batch").ifPresent(batch -> batch.create(MacroOptions.parse(batch, options)));
      } catch (AcuityException refusal) {
        all.assertThat(refusal.getMessage()).as(options).containsPattern("[.?]$");
      }
    }
  }

  private void make(String line) {
    Shell shell = Shell.run(folder, line);
    assertThat(shell.status()).as(shell.err()).isZero();
  }

  private Shell runWithOutput(String line) {
    return Shell.run(folder, line + " --output " + outputs.resolve("a.tif"));
  }

  private void check(String input, Supplier<Shell> run) throws IOException {
    Shell shell = assertTimeoutPreemptively(HANG, run::get, input);
    all.assertThat(shell.err())
        .as(input)
        .doesNotContain("Acuity has a fault", "out of memory", "Exception");
    try (Stream<Path> listing = Files.list(outputs)) {
      for (Path file : listing.toList()) {
        all.assertThat(shell.status()).as("%s left %s: %s", input, file, shell.err()).isZero();
        all.assertThat(file.toString()).doesNotEndWith(".part");
        Files.delete(file);
      }
    }
  }
}
