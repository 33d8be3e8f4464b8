package acuity.noise;

import static acuity.noise.NoisyScenes.SIDE;
import static acuity.noise.NoisyScenes.discs;
import static acuity.noise.NoisyScenes.noisy;
import static acuity.noise.NoisyScenes.pixels;
import static acuity.testing.Pixels.plane;
import static acuity.testing.Pixels.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.Axes;
import acuity.image.Box;
import acuity.image.Encoding;
import acuity.image.ImageMetadata;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.psf.Psf;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;

class StorageNoiseTest {
  private static final Psf BLUR = Psf.gaussian(1);
  private static final double[][] GREY = values(noisy(discs(1), level -> 1));

  @Test
  void theCombGivesTheStepsOfTheTableWhereverTheImageWasCropped() throws IOException {
    // The standard table's lowest steps are 11, 12 and 12, which a quality of 75 halves.
    // At 95 they are 1, which leaves no comb, and the higher ones tell the scale of a tenth.
    float[] qualities = {0.5f, 0.75f, 0.85f, 0.95f};
    double[] steps = {35.0 / 3, 6, 11.0 / 3, 35.0 / 30};
    for (int i = 0; i < steps.length; i++) {
      Plane decoded = throughJpeg(qualities[i], GREY).get(0);
      for (Box box : List.of(decoded.bounds(), new Box(3, 6, 240, 240))) {
        assertThat(step(Planes.crop(decoded, box))).isCloseTo(steps[i], within(0.2));
      }
    }
  }

  @Test
  void imagesThatWereNeverCompressedHaveNoComb() {
    assertThat(step(pixels((x, y) -> Math.rint(GREY[y][x])))).isZero();
    assertThat(step(pixels((x, y) -> Math.rint(GREY[y / 4][x / 4])))).isZero();
    assertThat(step(pixels((x, y) -> (x / 3 + y / 5) % 2 == 0 ? 40 : 200))).isZero();
  }

  @Test
  void aColourJpegGivesEveryChannelTheFloorOfItsLuma() throws IOException {
    double[][] tint = discs(2);
    double[][] red = values(pixels((x, y) -> GREY[y][x] + 0.2 * (tint[y][x] - 120)));
    double[][] blue = values(pixels((x, y) -> GREY[y][x] - 0.2 * (tint[y][x] - 120)));
    List<Plane> colours = throughJpeg(0.75f, red, GREY, blue);
    Raster photo = bytes(colours);
    double floor = Math.pow(0.4 * 6 + 0.9, 2);
    assertThat(NoiseModel.of(photo, 2, Encoding.LINEAR, BLUR).meanVariance())
        .isCloseTo(floor, withinPercentage(1));
    assertThat(NoiseModel.of(colours.get(0), BLUR).meanVariance())
        .isCloseTo(floor, withinPercentage(10));
    // Light is 255 (v/255)², whose slope at v = 127.5 is 1, and at v = 191.25 is 1.5.
    NoiseModel light = NoiseModel.ofLuminance(photo, 0, Encoding.gamma(2), BLUR);
    assertThat(light.variance(63.75)).isCloseTo(floor, withinPercentage(1));
    assertThat(light.variance(143.44)).isCloseTo(2.25 * floor, withinPercentage(1));
  }

  @Test
  void noiseInLightIsReadThroughTheCurve() {
    Plane light = noisy(discs(1), level -> 0.05 * level);
    Plane stored = Planes.asStored(Encoding.SRGB.encode(light, SampleType.UINT8), SampleType.UINT8);
    NoiseModel noise = NoiseModel.of(bytes(List.of(stored)), 0, Encoding.SRGB, BLUR);
    assertThat(noise.variance(60)).isCloseTo(3, withinPercentage(8));
    assertThat(noise.variance(200)).isCloseTo(10, withinPercentage(8));
  }

  private static double step(Plane plane) {
    return JpegComb.stepOf(NoiseSample.of(plane));
  }

  private static Raster bytes(List<Plane> channels) {
    Axes axes = new Axes(channels.size(), 1, 1);
    ImageMetadata metadata = ImageMetadata.plain("photo", SIDE, SIDE, axes, SampleType.UINT8);
    return Raster.of(metadata.withRgb(channels.size() == 3), channels::get);
  }

  private static List<Plane> throughJpeg(float quality, double[][]... channels) throws IOException {
    int type = channels.length == 1 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_INT_RGB;
    BufferedImage image = new BufferedImage(SIDE, SIDE, type);
    for (int c = 0; c < channels.length; c++) {
      for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
          image.getRaster().setSample(x, y, c, Math.rint(channels[c][y][x]));
        }
      }
    }
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(quality);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), settings);
    } finally {
      writer.dispose();
    }
    BufferedImage decoded = ImageIO.read(new ByteArrayInputStream(file.toByteArray()));
    return IntStream.range(0, channels.length)
        .mapToObj(
            c -> plane(SIDE, SIDE, (x, y) -> decoded.getRaster().getSample((int) x, (int) y, c)))
        .toList();
  }
}
