package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.ValueMapping;
import acuity.image.plane.Plane;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.io.ImagePluses;
import acuity.io.RoundTripImages;
import acuity.testing.Pixels;
import acuity.testing.RealData;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ShortProcessor;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands work on the values that the stored ones stand for. */
class CalibratedValuesTest {
  private static final int SIDE = 64;

  /** That of a Gaussian with σ = 1. */
  private static final double MTF50 = 0.1874;

  @TempDir Path folder;

  @Test
  void aFileWithACalibrationFunctionIsMeasuredInLight() {
    try (ImageFile file = ImageFiles.open(RealData.path("field/science/density_calibrated.tif"))) {
      assertThat(Run.of("measure", file.raster()).number("mtf50"))
          .isCloseTo(MTF50, withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rising", "falling", "custom"})
  void aCalibratedImagePlusIsMeasuredInLight(String function) {
    assertThat(Run.of("measure", ImagePluses.wrap(edge(function))).number("mtf50"))
        .isCloseTo(MTF50, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "restore sigma=1 noise=6",
        "deconvolve sigma=1 iterations=3",
        "restore method=cubic scale=2",
        "deramp"
      })
  void aResultIsThatOfTheTrueValues(String line) {
    for (String function : new String[] {"rising", "falling"}) {
      ImagePlus stored = edge(function);
      Raster light =
          SmallImages.of(
              SampleType.FLOAT32,
              SIDE,
              SIDE,
              (x, y) -> stored.getProcessor().getPixelValue((int) x, (int) y));
      double[][] expected = Pixels.values(Run.of(line, light).image().plane(0));

      Raster same = Run.of(line, ImagePluses.wrap(stored)).image();
      assertThat(same.type()).isEqualTo(SampleType.UINT16);
      // Half a stored step, where the function is steepest.
      Pixels.assertClose(seenBy(ImagePluses.toImagePlus(same)), expected, 0.7);

      Raster floats = Run.of(line + " type=float", ImagePluses.wrap(stored)).image();
      Pixels.assertClose(floats.storedPlane(0), expected, 0.01);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "INT8", "UINT16", "INT16", "INT32", "FLOAT32"})
  void trueValuesAndGapsSurviveEveryFormatAndImageJ(SampleType type) {
    Raster plain = SmallImages.of(type, 9, 7, (x, y) -> 10 * x + y + Math.max(type.min(), -20));
    double gap = plain.plane(0).read(plain.metadata().bounds())[2][3];
    Raster image =
        plain.with(plain.metadata().with(ValueMapping.linear(-0.25, 30, "HU"))).withNoData(gap);
    double[][] expected =
        Pixels.values(
            Pixels.plane(
                9,
                7,
                (x, y) ->
                    x == 3 && y == 2
                        ? Double.NaN
                        : 30 - 0.25 * (10 * x + y + Math.max(type.min(), -20))));
    Raster result = Run.of("restore method=nearest", image).image();
    assertArrayEquals(RoundTripImages.samples(image), RoundTripImages.samples(result));
    assertValues(ImagePluses.wrap(ImagePluses.toImagePlus(result)), expected);
    for (String name : new String[] {"a.tif", "a.fits"}) {
      try (ImageFile file = ImageFiles.open(RoundTripImages.write(result, folder.resolve(name)))) {
        assertValues(file.raster(), expected);
      }
    }
    if (!type.isWide()) {
      ImagePlus opened = IJ.openImage(folder.resolve("a.tif").toString());
      assertValues(ImagePluses.wrap(opened), expected);
      assertThat(opened.getCalibration().getValueUnit()).isEqualTo("HU");
    }
  }

  @Test
  void nearestKeepsStoredValuesThatFloatsCannotTellApartOnceMapped() {
    Raster plain = RoundTripImages.noise(9, 7, 1, SampleType.UINT16);
    Raster image = plain.with(plain.metadata().with(ValueMapping.linear(1e-4, 1e5, "")));
    assertArrayEquals(
        RoundTripImages.samples(image),
        RoundTripImages.samples(Run.of("restore method=nearest", image).image()));
  }

  @Test
  void aFunctionWithNoInverseGivesFloatsAndAWarning() {
    ImagePlus image = edge("rising");
    image.getCalibration().setFunction(Calibration.POLY2, new double[] {0, 1, -1e-5}, "light");
    Run run = Run.of("restore method=nearest", ImagePluses.wrap(image));
    assertThat(run.warnings).singleElement().asString().contains("no inverse");
    assertThat(run.image().type()).isEqualTo(SampleType.FLOAT32);
    Pixels.assertClose(run.image().storedPlane(0), Pixels.values(seenBy(image)), 0.01);
  }

  @Test
  void clippingAndSaturationReferToTheStoredLimits() {
    Raster plain =
        SmallImages.of(
            SampleType.UINT8,
            SIDE,
            SIDE,
            (x, y) -> Math.min(255, Math.rint(40 + 260 * step(x, y))));
    Raster image = plain.with(plain.metadata().with(ValueMapping.linear(-0.1, 7, "")));
    assertThat(Run.of("measure", image).warnings).anyMatch(warning -> warning.contains("clip"));
    String line = "restore sigma=1 noise=6";
    assertThat(Run.of(line, image).number("saturated"))
        .isPositive()
        .isCloseTo(Run.of(line, plain).number("saturated"), withinPercentage(1));
  }

  @Test
  void roundingNoiseAndTheRangeOfAComparisonScaleWithTheMapping() {
    Raster plain =
        SmallImages.of(SampleType.UINT8, SIDE, SIDE, (x, y) -> Math.rint(40 + 150 * step(x, y)));
    Raster image = plain.with(plain.metadata().with(ValueMapping.linear(100, 0, "")));
    double[] psnr = new double[2];
    for (int i = 0; i < 2; i++) {
      Raster input = i == 0 ? plain : image;
      Raster sharp = Run.of("deblur sigma=1", input).image();
      psnr[i] =
          new Run("compare").with("image", sharp).with("reference", input).go().number("psnr");
    }
    assertThat(psnr[1]).isCloseTo(psnr[0], within(0.05));
  }

  @Test
  void opticalDensityFollowsTheLutAsInImageJ() {
    for (String lut : new String[] {"plain", "inverted"}) {
      ImagePlus image = IJ.createImage("a", "8-bit ramp", 256, 2, 1);
      if (lut.equals("inverted")) {
        image.getProcessor().invertLut();
      }
      image.setCalibration(new Calibration(image));
      image.getCalibration().setFunction(Calibration.UNCALIBRATED_OD, null, "OD");
      Pixels.assertClose(ImagePluses.wrap(image).plane(0), Pixels.values(seenBy(image)), 1e-6);
      Raster copy = Run.of("restore method=nearest", ImagePluses.wrap(image)).image();
      Pixels.assertClose(seenBy(ImagePluses.toImagePlus(copy)), Pixels.values(seenBy(image)), 1e-6);
    }
  }

  private static void assertValues(Raster image, double[][] expected) {
    assertArrayEquals(expected, Pixels.values(image.plane(0)));
  }

  /** The calibrated values, by ImageJ's own account. */
  private static Plane seenBy(ImagePlus image) {
    return Pixels.plane(
        image.getWidth(),
        image.getHeight(),
        (x, y) -> image.getCalibration().getCValue(image.getProcessor().get((int) x, (int) y)));
  }

  /** An edge whose light is a parabola of the stored values. */
  private static ImagePlus edge(String function) {
    boolean falling = function.equals("falling");
    DoubleUnaryOperator store = light -> Math.sqrt(1e5 * (falling ? 45000 - light : light));
    ShortProcessor pixels = new ShortProcessor(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      pixels.set(i, (int) Math.rint(store.applyAsDouble(9000 + 25000 * step(i % SIDE, row))));
    }
    ImagePlus image = new ImagePlus("edge", pixels);
    double[] parabola = falling ? new double[] {45000, 0, -1e-5} : new double[] {0, 0, 1e-5};
    image.getCalibration().setFunction(Calibration.POLY2, parabola, "light");
    if (function.equals("custom")) {
      image.getCalibration().setCTable(image.getCalibration().getCTable(), "light");
    }
    return image;
  }

  /** From 0 to 1 across a slanted edge, with σ = 1. */
  private static double step(double x, double y) {
    double distance = (x - SIDE / 2.0) * Math.cos(0.09) + (y - SIDE / 2.0) * Math.sin(0.09);
    return 0.5 + 0.5 * Erf.erf(distance / Math.sqrt(2));
  }
}
