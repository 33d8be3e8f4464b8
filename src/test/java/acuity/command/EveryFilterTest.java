package acuity.command;

import static acuity.command.SmallImages.pixels;
import static acuity.image.SampleType.FLOAT32;
import static acuity.image.SampleType.INT16;
import static acuity.image.SampleType.UINT16;
import static acuity.image.SampleType.UINT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.image.AcuityException;
import acuity.image.Axes;
import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.ImagePluses;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.imglib2.img.Img;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What every command that filters an image must do. */
@ParameterizedClass
@ValueSource(
    strings = {
      "deconvolve sigma=1 iterations=4",
      "deconvolve sigma=1 method=wiener noise=6",
      "deconvolve sigma=1 method=lucy iterations=10",
      "deblur sigma=1",
      "deblur sigma=0.7 scale=2",
      "deramp passes=2 threshold=1",
      "compensate sigma=1",
      "compensate sigma=1 method=haze",
      "compensate sigma=1 method=lucy",
      "restore sigma=1 scale=2",
      "restore sigma=0.6 method=mif",
      "pansharpen nodata=none",
      "pansharpen nodata=none method=arsis1"
    })
class EveryFilterTest {
  @Parameter String command;

  @Test
  void aFullStepSaturatesAndNeverWrapsAround() {
    for (SampleType type : List.of(UINT8, UINT16)) {
      Raster step = SmallImages.of(type, 40, 8, (x, y) -> x < 20 ? 0 : type.max());
      double[] saturated =
          Arrays.stream(pixels(run("type=float", step), 0))
              .map(value -> Math.max(0, Math.min(type.max(), value)))
              .toArray();
      assertThat(pixels(run(step), 0))
          .containsExactly(saturated, within(0.501))
          .contains(type.max());
    }
  }

  @Test
  void everyTypeGivesTheValuesOfFloatButForRounding() {
    for (SampleType type : List.of(UINT8, UINT16, INT16)) {
      Raster input = texture(type, 1);
      double[] expected =
          Arrays.stream(pixels(run(input.with(input.metadata().withType(FLOAT32))), 0))
              .map(value -> Math.max(type.min(), Math.min(type.max(), value)))
              .toArray();
      assertThat(run(input).type()).isEqualTo(type);
      assertThat(pixels(run(input), 0)).containsExactly(expected, within(0.501));
    }
  }

  @Test
  void typeFloatKeepsWhatIntegersWouldRound() {
    Raster input = texture(UINT8, 1);
    Raster result = run("type=float", input);
    assertThat(result.type()).isEqualTo(FLOAT32);
    assertThat(pixels(result, 0))
        .containsExactly(
            pixels(run(input.with(input.metadata().withType(FLOAT32))), 0), within(1e-3));
  }

  @Test
  void aConstantStaysConstantAtAnySize() {
    for (int[] size : new int[][] {{1, 1}, {1, 9}, {9, 1}, {3, 2}, {30, 20}}) {
      for (double value :
          pixels(run(SmallImages.of(FLOAT32, size[0], size[1], (x, y) -> 100)), 0)) {
        assertThat(value).isCloseTo(100, within(1e-3));
      }
    }
  }

  @Test
  void eachPlaneOfAHyperstackIsTreatedAsIfAlone() {
    Raster[] planes = new Raster[12];
    Arrays.setAll(planes, i -> texture(UINT16, i));
    Raster result = run(SmallImages.stack(new Axes(2, 3, 2), planes));
    assertThat(result.axes()).isEqualTo(new Axes(2, 3, 2));
    for (int i = 0; i < planes.length; i++) {
      assertThat(pixels(result, i)).doesNotContain(Double.NaN).isEqualTo(pixels(run(planes[i]), 0));
    }
  }

  @Test
  void arrayPlanarAndCellImagesGiveTheSame() {
    Raster input = texture(FLOAT32, 1);
    FloatType type = new FloatType();
    for (ImgFactory<FloatType> factory :
        List.of(
            new ArrayImgFactory<>(type),
            new PlanarImgFactory<>(type),
            new CellImgFactory<>(type, 7))) {
      Img<FloatType> copy = factory.create(input.width(), input.height());
      LoopBuilder.setImages(input.image(0), copy)
          .forEachPixel((from, to) -> to.set(from.getRealFloat()));
      assertThat(pixels(run(Raster.of(copy)), 0))
          .doesNotContain(Double.NaN)
          .isEqualTo(pixels(run(input), 0));
    }
  }

  @Test
  void anImageJImageKeepsItsLutsLabelsAndCalibration() {
    CompositeImage input =
        (CompositeImage) IJ.createImage("cells", "8-bit composite-mode ramp", 24, 16, 2, 2, 1);
    input.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 2);
    input.getStack().setSliceLabel("third", 3);
    input.getCalibration().pixelWidth = 0.5;
    input.getCalibration().setUnit("mm");
    ImagePlus result = ImagePluses.toImagePlus(run(ImagePluses.wrap(input)));
    assertThat(result.getStack().getSliceLabel(3)).isEqualTo("third");
    assertThat(result.getLuts()[1].getRGB(255)).isEqualTo(Color.MAGENTA.getRGB());
    assertThat(result.getCalibration().getUnit()).isEqualTo("mm");
    assertThat(result.getCalibration().pixelWidth * result.getWidth()).isCloseTo(12, within(1e-9));
  }

  @Test
  void thePixelSizeFollowsTheScale() {
    Raster input = texture(UINT8, 1).withCalibration(new Calibration(30, 20, "m"));
    Raster result = run(input);
    assertThat(result.calibration().pixelHeight() * result.height())
        .isCloseTo(20.0 * input.height(), within(1e-9));
  }

  @Test
  void noDataKeepsItsFootprintAndLeavesItsNeighboursAlone() {
    for (double missing : new double[] {Double.NaN, -9999, 0}) {
      Raster input = SmallImages.of(FLOAT32, 30, 24, (x, y) -> isMissing(x, y) ? missing : 100);
      Raster result = run("nodata=" + missing, input);
      double[] values = pixels(result, 0);
      int scale = result.width() / input.width();
      for (int i = 0; i < values.length; i++) {
        int x = i % result.width() / scale;
        int y = i / result.width() / scale;
        assertThat(values[i]).isCloseTo(isMissing(x, y) ? missing : 100, within(1e-3));
      }
    }
  }

  @Test
  void aValidPixelNeverRingsDownToNoData() {
    Raster input = SmallImages.of(UINT8, 40, 8, (x, y) -> x < 20 ? 1 : 250);
    assertThat(pixels(run("nodata=0", input), 0)).doesNotContain(0).contains(1);
  }

  @Test
  void theInputIsNotChanged() {
    Raster input = texture(FLOAT32, 1);
    double[] before = pixels(input, 0);
    assertThat(pixels(run(input), 0)).isNotEqualTo(before);
    assertThat(pixels(input, 0)).isEqualTo(before);
  }

  @Test
  void aResultTooLargeForMemoryIsRefusedBeforeTheWork() {
    Plane vast =
        Planes.of(
            200_000,
            200_000,
            box -> {
              assertThat(box.area()).as("pixels read").isOne();
              return (y, row) -> row[0] = 1;
            });
    Raster huge =
        Raster.of(
            ImageMetadata.plain("huge", vast.width(), vast.height(), Axes.SINGLE, UINT16),
            i -> vast);
    assertThatThrownBy(() -> run(huge))
        .isInstanceOf(AcuityException.class)
        .hasMessageContaining("output");
  }

  @Test
  void cancellingLeavesNoFile(@TempDir Path folder) {
    Run run = prepared("output=" + folder.resolve("out.tif"), texture(UINT8, 1));
    assertThatThrownBy(() -> run.cancelled().go()).isInstanceOf(CancellationException.class);
    assertThat(folder).isEmptyDirectory();
  }

  private Raster run(Raster input) {
    return run("", input);
  }

  private Raster run(String keys, Raster input) {
    return prepared(keys, input).go().image();
  }

  /** A pansharpening gets a pan image that is twice as fine, and the same for any bands. */
  private Run prepared(String keys, Raster input) {
    Run run = new Run(command + " " + keys).with("image", input);
    ImageMetadata fine =
        ImageMetadata.plain("pan", 2 * input.width(), 2 * input.height(), Axes.SINGLE, FLOAT32);
    Plane waves =
        Planes.of(
            fine.width(),
            fine.height(),
            box ->
                (y, row) -> {
                  for (int x = 0; x < box.width(); x++) {
                    row[x] = (float) (100 + 50 * Math.sin(0.35 * (box.x() + x) + 0.2 * y));
                  }
                });
    return command.startsWith("pansharpen") ? run.with("pan", Raster.of(fine, i -> waves)) : run;
  }

  private static boolean isMissing(double x, double y) {
    return x + y < 9 || (x == 20 && y == 12);
  }

  /** Noise on a smooth pattern; negative where the type allows. */
  private static Raster texture(SampleType type, int seed) {
    Random random = new Random(seed);
    double level = type == INT16 ? -30 : 120;
    return SmallImages.of(
        type, 24, 18, (x, y) -> level + 70 * Math.sin(0.7 * x + 0.4 * y) + random.nextInt(20));
  }
}
