package acuity.command;

import static acuity.command.SmallImages.distance;
import static acuity.command.SmallImages.pixels;
import static acuity.image.SampleType.UINT16;
import static acuity.image.SampleType.UINT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.image.AcuityException;
import acuity.image.Axes;
import acuity.image.GridMap;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.geo.Crs;
import acuity.image.geo.Georeference;
import acuity.image.plane.Planes;
import acuity.image.render.Rendering;
import acuity.io.Compression;
import acuity.io.ImageFiles;
import acuity.psf.Lsf;
import acuity.testing.WatchedProgress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deblur as a command. {@link EveryFilterTest} has what it shares with the others. */
class DeblurTest {
  private static final int SIDE = 128;

  /** A box round the right side of the square. */
  private static final String EDGE = "roi=76,44,36,32";

  private static final Raster BLURRED = linear(1.2);
  private static final Raster FLAT = SmallImages.of(UINT16, SIDE, SIDE, (x, y) -> 9000);

  @Test
  void itFindsTheBlurAndTheNoiseAndComesCloserToTheTruth() {
    Run run = Run.of("deblur", BLURRED);
    assertThat(run.warnings).isEmpty();
    assertThat(run.number("sigma_x")).isCloseTo(1.2, within(0.06));
    assertThat(run.number("sigma_y")).isCloseTo(1.2, within(0.06));
    assertThat(run.number("noise_sd")).isCloseTo(100, within(10.0));
    assertThat(text(run, "trust")).endsWith(".");
    assertRestored(run.image());
  }

  @Test
  void anRoiGivesTheBlur() {
    Run run = Run.of("deblur " + EDGE, BLURRED);
    assertThat(run.number("sigma_x")).isCloseTo(1.2, within(0.06));
    assertThat(text(run, "trust")).contains("ROI");
    assertRestored(run.image());
  }

  @Test
  void aGivenBlurIsTakenAsItIs() {
    Run run = Run.of("deblur sigma=1.1,1.3 " + EDGE, BLURRED);
    assertThat(text(run, "basis")).isEqualTo("given");
    assertThat(run.number("sigma_x")).isCloseTo(1.1, within(1e-3));
    assertThat(run.number("sigma_y")).isCloseTo(1.3, within(1e-3));
    assertThat(run.warnings).containsExactly("roi is ignored: the blur was given.");
    assertRestored(run.image());
  }

  @Test
  void photographsAreTakenAsSrgbAndOtherImagesAsLinear() {
    Raster grey = srgb(0.1, 0.6, 1);
    Raster colour = SmallImages.rgb(grey, grey, grey);
    assertEncoding(colour, "srgb");
    assertEncoding(named(grey, "photo.JPG"), "srgb");
    assertEncoding(named(grey, "scan.tif"), "linear");
    assertEncoding(placed(colour), "linear");
    assertEncoding(SmallImages.rgb(BLURRED, BLURRED, BLURRED), "linear");
    assertThat(text(Run.of("deblur sigma=1 encoding=linear", colour), "encoding"))
        .isEqualTo("linear");
  }

  @Test
  void aPhotographGetsOneRowAndItsGreyEdgesStayGrey() {
    Raster grey = srgb(0.1, 0.6, 1);
    Run run = Run.of("deblur", SmallImages.rgb(grey, grey, grey));
    assertThat(run.rows()).extracting(row -> row.text("channel")).containsExactly("luminance");
    assertThat(run.number("sigma_x")).isCloseTo(1.2, within(0.06));
    assertThat(pixels(run.image(), 0))
        .isNotEqualTo(pixels(grey, 0))
        .isEqualTo(pixels(run.image(), 1))
        .isEqualTo(pixels(run.image(), 2));
  }

  /** A colour's hue is given by each channel's share of its light. */
  @Test
  void anEdgeFromRedToGreenGainsNoNewHue() {
    Raster photo = SmallImages.rgb(srgb(0.5, 0.08, 1), srgb(0.08, 0.6, 2), srgb(0.08, 0.08, 3));
    Run run = Run.of("deblur", photo);
    assertThat(run.rows()).hasSize(1);
    assertThat(distance(run.image(), photo)).isBetween(50.0, 1e4);
    for (int channel = 0; channel < 3; channel++) {
      assertThat(shares(run.image(), channel))
          .containsExactly(shares(photo, channel), within(0.02));
    }
  }

  @Test
  void aSharpImageSaysSoAndChangesLittle() {
    Raster sharp = linear(0.33);
    Run run = Run.of("deblur", sharp);
    assertThat(run.warnings).anyMatch(warning -> warning.contains("sharp already"));
    // No pixel moves by a twentieth of the step.
    assertThat(pixels(run.image(), 0)).containsExactly(pixels(sharp, 0), within(1000.0));
  }

  @Test
  void aFlatImageAndPureNoiseNeedABlurToBeGiven() {
    Random random = new Random(1);
    Raster noise = SmallImages.of(UINT16, SIDE, SIDE, (x, y) -> 9000 + 100 * random.nextGaussian());
    for (Raster image : List.of(FLAT, noise, SmallImages.rgb(FLAT, FLAT, FLAT))) {
      assertThatThrownBy(() -> Run.of("deblur", image))
          .isInstanceOf(AcuityException.class)
          .hasMessageContaining("blur");
      assertThat(SmallImages.mean(Run.of("deblur sigma=1", image).image()))
          .isCloseTo(SmallImages.mean(image), within(9.0));
    }
  }

  @Test
  void aFlatPlaneOfAStackIsLeftAndReported() {
    Raster stack = SmallImages.stack(new Axes(1, 2, 1), FLAT, BLURRED);
    for (String line : List.of("deblur", "deblur " + EDGE)) {
      Run run = Run.of(line, stack);
      assertThat(run.skipped).singleElement().asString().contains("slice 1");
      assertThat(run.rows()).extracting(row -> row.number("slice")).containsExactly(2.0);
      assertThat(pixels(run.image(), 0)).isEqualTo(pixels(FLAT, 0));
      assertThat(pixels(run.image(), 1)).isEqualTo(pixels(Run.of(line, BLURRED).image(), 0));
    }
  }

  @Test
  void aFlatPhotographOfAStackIsLeftAndReported() {
    Raster grey = srgb(0.1, 0.6, 1);
    Raster flat = SmallImages.of(UINT8, SIDE, SIDE, (x, y) -> 77);
    Raster stack = SmallImages.stack(new Axes(3, 2, 1), grey, grey, grey, flat, flat, flat);
    for (String line : List.of("deblur", "deblur " + EDGE)) {
      Run run = Run.of(line, stack.with(stack.metadata().withRgb(true)));
      assertThat(run.skipped).singleElement().asString().contains("slice 2");
      assertThat(run.rows()).hasSize(1);
      assertThat(pixels(run.image(), 4)).isEqualTo(pixels(flat, 0));
    }
  }

  @Test
  void aPreviewEqualsTheResultAndSurveysOnlyItsOwnPlane() {
    Raster stack = SmallImages.stack(new Axes(1, 3, 1), linear(0.8), linear(1), BLURRED);
    Set<Integer> read = ConcurrentHashMap.newKeySet();
    Raster watched =
        Raster.of(
            stack.metadata(),
            i ->
                Planes.of(
                    SIDE,
                    SIDE,
                    box -> {
                      // The corners of the first plane tell whether the image has a collar.
                      if (box.area() > 1) {
                        read.add(i);
                      }
                      return stack.storedPlane(i).rows(box);
                    }));
    Raster preview = new Run("deblur").with("image", watched).preview();
    Raster shown = Raster.computed(BLURRED.metadata(), i -> preview.plane(2));
    assertThat(pixels(Rendering.toMemory(shown, Progress.NONE).raster(), 0))
        .isEqualTo(pixels(Run.of("deblur", stack).image(), 2));
    assertThat(read).containsExactly(2);
  }

  @Test
  void progressRisesToOne() {
    Raster grey = srgb(0.1, 0.6, 1);
    for (Raster image :
        List.of(
            SmallImages.stack(new Axes(1, 2, 1), BLURRED, BLURRED),
            SmallImages.rgb(grey, grey, grey))) {
      WatchedProgress progress = WatchedProgress.neverCancelled();
      new Run("deblur").with("image", image).reportingTo(progress).go();
      assertThat(progress.reports())
          .isSorted()
          .anyMatch(part -> part > 0 && part < 0.5)
          .endsWith(1.0);
    }
  }

  @Test
  void aBatchGivesEachImageItsOwnBlur(@TempDir Path in, @TempDir Path out) {
    ImageFiles.write(in.resolve("a.tif"), linear(0.8), Compression.NONE, Progress.NONE);
    ImageFiles.write(in.resolve("b.tif"), BLURRED, Compression.NONE, Progress.NONE);
    Run run = new Run("batch command=deblur folder=" + in + " output=" + out).go();
    assertThat(run.rows().stream().mapToDouble(row -> row.number("sigma_x")).toArray())
        .containsExactly(new double[] {0.8, 1.2}, within(0.06));
    try (var file = ImageFiles.open(out.resolve("b.tif"))) {
      assertThat(pixels(file.raster(), 0)).isEqualTo(pixels(Run.of("deblur", BLURRED).image(), 0));
    }
  }

  @Test
  void anEnlargedResultKeepsItsPlaceOnTheMap() {
    Raster result = Run.of("deblur scale=2", placed(BLURRED)).image();
    assertThat(result.width()).isEqualTo(2 * SIDE);
    // The corner stays at 985, 2015, and the first centre lies half a new pixel inside it.
    assertThat(result.metadata().attachment(Georeference.class).flatMap(Georeference::centresToMap))
        .hasValueSatisfying(
            map ->
                assertThat(new double[] {map.xx(), map.x0(), map.yy(), map.y0()})
                    .containsExactly(new double[] {15, 992.5, -15, 2007.5}, within(1e-9)));
    Raster truth =
        SmallImages.of(
            UINT16, 2 * SIDE, 2 * SIDE, (x, y) -> level(0.3, x / 2 - 0.25, y / 2 - 0.25));
    assertThat(distance(result, truth) / 2).isBetween(0.0, 0.7 * distance(BLURRED, truth()));
  }

  private static void assertRestored(Raster result) {
    assertThat(distance(result, truth())).isBetween(0.0, 0.7 * distance(BLURRED, truth()));
  }

  private static void assertEncoding(Raster image, String expected) {
    Run auto = Run.of("deblur sigma=1", image);
    assertThat(text(auto, "encoding")).isEqualTo(expected);
    assertThat(pixels(auto.image(), 0))
        .isEqualTo(pixels(Run.of("deblur sigma=1 encoding=" + expected, image).image(), 0));
  }

  private static String text(Run run, String column) {
    return run.rows().get(0).text(column);
  }

  private static double[] shares(Raster photo, int channel) {
    double[][] light = new double[3][];
    Arrays.setAll(
        light,
        i ->
            Arrays.stream(pixels(photo, i))
                .map(v -> Math.pow((v / 255 + 0.055) / 1.055, 2.4))
                .toArray());
    double[] shares = new double[SIDE * SIDE];
    Arrays.setAll(shares, i -> light[channel][i] / (light[0][i] + light[1][i] + light[2][i]));
    return shares;
  }

  private static Raster named(Raster image, String name) {
    return image.with(image.metadata().withName(name));
  }

  /** With pixels of 30 m, the first of them centred on 1000, 2000. */
  private static Raster placed(Raster image) {
    return image.with(
        image
            .metadata()
            .placedAt(Georeference.of(Crs.UNKNOWN, new GridMap(30, 0, 1000, 0, -30, 2000))));
  }

  /** The square as bare pixels would see it. */
  private static Raster truth() {
    return SmallImages.of(UINT16, SIDE, SIDE, (x, y) -> level(0.3, x, y));
  }

  private static Raster linear(double sigma) {
    Random random = new Random(1);
    return SmallImages.of(
        UINT16, SIDE, SIDE, (x, y) -> level(sigma, x, y) + 100 * random.nextGaussian());
  }

  private static double level(double sigma, double x, double y) {
    return 10000 + 20000 * square(sigma, x, y);
  }

  /** The square with a σ of 1.2, between these parts of white. */
  private static Raster srgb(double outside, double inside, int seed) {
    Random random = new Random(seed);
    return SmallImages.of(
        UINT8,
        SIDE,
        SIDE,
        (x, y) -> {
          double light = outside + (inside - outside) * square(1.2, x, y);
          return 255 * (1.055 * Math.pow(light, 1 / 2.4) - 0.055) + 0.7 * random.nextGaussian();
        });
  }

  /** A slanted square of 60 pixels a side through a Gaussian blur: 1 inside, and 0 outside. */
  private static double square(double sigma, double x, double y) {
    Lsf blur = Lsf.gaussian(sigma);
    double u = (x - 64) * Math.cos(0.1) + (y - 64) * Math.sin(0.1);
    double v = (y - 64) * Math.cos(0.1) - (x - 64) * Math.sin(0.1);
    return blur.edge(30 - Math.abs(u)) * blur.edge(30 - Math.abs(v));
  }
}
