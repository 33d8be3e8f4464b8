package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import acuity.image.Axes;
import acuity.image.Calibration;
import acuity.image.GridMap;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.render.Rendering;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.plugin.LutLoader;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagePlusesTest {
  @TempDir Path folder;

  static Stream<ImagePlus> images() {
    ImagePlus signed = image("signed", 16, 1, 3, 1);
    signed.getCalibration().setSigned16BitCalibration();
    signed.setDisplayRange(32000, 33000);
    ImagePlus fire = image("fire", 8, 1, 1, 1);
    fire.getProcessor().setColorModel(LutLoader.getLut("fire"));
    ImagePlus green = image("green", 16, 1, 1, 2);
    green.setLut(LUT.createLutFromColor(Color.GREEN));
    green.setDisplayRange(10, 900);
    ImagePlus inverted = image("inverted", 8, 1, 1, 1);
    inverted.getProcessor().invertLut();
    ImagePlus density = image("density", 16, 1, 1, 1);
    density
        .getCalibration()
        .setFunction(ij.measure.Calibration.STRAIGHT_LINE, new double[] {-1000, 2}, "HU");
    ImagePlus kymograph = image("kymograph", 32, 1, 1, 1);
    kymograph.getCalibration().setYUnit("s");
    CompositeImage composite = new CompositeImage(image("composite", 16, 2, 3, 2), IJ.COMPOSITE);
    LUT magenta = LUT.createLutFromColor(Color.MAGENTA);
    magenta.min = 5;
    magenta.max = 4000;
    composite.setChannelLut(magenta, 2);
    ImagePlus usual = new CompositeImage(image("usual colours", 32, 5, 1, 1), IJ.COLOR);
    return Stream.of(
        signed,
        fire,
        green,
        inverted,
        density,
        kymograph,
        composite,
        usual,
        image("rgb", 24, 1, 2, 2));
  }

  @ParameterizedTest
  @MethodSource("images")
  void anImageComesBackAsItWas(ImagePlus image) {
    Raster computed = Rendering.toMemory(ImagePluses.wrap(image), Progress.NONE).raster();
    assertSame(ImagePluses.toImagePlus(computed), image);
  }

  @ParameterizedTest
  @MethodSource("images")
  void imageJsOwnFileIsReadAsItWasSaved(ImagePlus image) {
    Path file = folder.resolve("a.tif");
    new FileSaver(image).saveAsTiff(file.toString());
    try (ImageFile opened = ImageFiles.open(file)) {
      assertThat(opened.warnings()).isEmpty();
      assertSame(ImagePluses.toImagePlus(opened.raster()), image);
    }
  }

  @ParameterizedTest
  @MethodSource("images")
  void imageJOpensOurFileAsTheImageWas(ImagePlus image) {
    for (Compression compression : Compression.values()) {
      Path file = folder.resolve(compression + ".tif");
      ImageFiles.write(file, ImagePluses.wrap(image), compression, Progress.NONE);
      ImagePlus inImageJ = new Opener().openImage(file.toString());
      if (compression != Compression.NONE && image.getStackSize() > 1) {
        // ImageJ does not look for the properties and labels of a compressed stack.
        inImageJ.setProperties(image.getPropertiesAsArray());
        for (int slice = 1; slice <= image.getStackSize(); slice++) {
          inImageJ.getStack().setSliceLabel(image.getStack().getSliceLabel(slice), slice);
        }
      }
      assertSame(inImageJ, image);
      try (ImageFile opened = ImageFiles.open(file)) {
        assertSame(ImagePluses.toImagePlus(opened.raster()), image);
      }
    }
  }

  @Test
  void pixelsAreSharedNotCopied() {
    ImagePlus image = image("a", 32, 1, 1, 1);
    assertThat(ImagePluses.toImagePlus(ImagePluses.wrap(image)).getProcessor().getPixels())
        .isSameAs(image.getProcessor().getPixels());
  }

  @Test
  void signedValuesLoseTheirOffsetAndNoDataTravels() {
    ImagePlus image =
        new ImagePlus("a", new ShortProcessor(2, 1, new short[] {0, (short) 32773}, null));
    image.getCalibration().setSigned16BitCalibration();
    Raster raster =
        ImagePluses.wrap(ImagePluses.toImagePlus(ImagePluses.wrap(image).withNoData(-32768)));
    assertThat(raster.type()).isEqualTo(SampleType.INT16);
    assertThat(RoundTripImages.samples(raster)).containsExactly(-32768, 5);
    assertThat(raster.noData()).hasValue(-32768);
  }

  @Test
  void aFloatResultHoldsCalibratedValues() {
    ImagePlus image = image("a", 16, 1, 1, 1);
    image
        .getCalibration()
        .setFunction(ij.measure.Calibration.STRAIGHT_LINE, new double[] {-1000, 2}, "HU");
    ImagePlus result = asFloat(image);
    assertThat(result.getProcessor().getf(1, 1))
        .isEqualTo(2f * image.getProcessor().getf(1, 1) - 1000);
    assertThat(result.getCalibration().getValueUnit()).isEqualTo("HU");
  }

  @Test
  void aFloatPhotographIsAComposite() {
    ImagePlus photograph = image("a", 24, 1, 2, 1);
    ImagePlus result = asFloat(photograph);
    assertThat(result.getCompositeMode()).isEqualTo(IJ.COMPOSITE);
    assertThat(result.getDimensions()).containsExactly(7, 5, 3, 2, 1);
    assertThat(result.getStack().getProcessor(2).getf(1, 1))
        .isEqualTo(photograph.getPixel(1, 1)[1]);
    assertThat(ImagePluses.wrap(result).metadata().rgb()).isTrue();
  }

  @Test
  void typesThatImageJLacksBecomeFloat() {
    Raster source = RoundTripImages.noise(5, 4, 2, SampleType.INT32);
    ImagePlus image = ImagePluses.toImagePlus(source);
    assertThat(image.getBitDepth()).isEqualTo(32);
    assertArrayEquals(
        RoundTripImages.samples(source), RoundTripImages.samples(ImagePluses.wrap(image)));
  }

  @Test
  void anEnlargementKeepsItsPlaceEvenUnderAGlobalCalibration() {
    ImagePlus image = image("a", 8, 1, 1, 1);
    image.setGlobalCalibration(image.getCalibration());
    try {
      Raster source = ImagePluses.wrap(new ImagePlus("b", new ByteProcessor(7, 5)));
      assertThat(source.calibration()).isEqualTo(new Calibration(0.25, 0.5, "µm"));
      Raster finer =
          RoundTripImages.noise(14, 10, 1, SampleType.UINT8)
              .with(source.metadata().onGrid(14, 10, GridMap.scaled(2, 2)));
      ij.measure.Calibration result = ImagePluses.toImagePlus(finer).getCalibration();
      assertThat(result.pixelWidth).isEqualTo(0.125);
      assertThat(result.getX(14)).isCloseTo(image.getCalibration().getX(7), within(1e-12));
    } finally {
      image.setGlobalCalibration(null);
    }
  }

  @Test
  void aVirtualStackIsFetchedOnlyAsItIsRead() {
    List<Integer> fetched = new ArrayList<>();
    VirtualStack stack =
        new VirtualStack(400, 400, 1000) {
          @Override
          public ImageProcessor getProcessor(int slice) {
            fetched.add(slice);
            FloatProcessor pixels = new FloatProcessor(400, 400);
            pixels.add(slice);
            return pixels;
          }
        };
    Raster raster = ImagePluses.wrap(new ImagePlus("virtual", stack));
    assertThat(raster.axes()).isEqualTo(new Axes(1, 1000, 1));
    assertThat(raster.image(699).getAt(3, 3).getRealDouble()).isEqualTo(700);
    assertThat(fetched).containsOnlyOnce(700).containsOnly(1, 700);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.tif"})
  void aPaletteIsRefusedInAWindowAndExpandedFromAFile(String name) throws IOException {
    byte[] levels = new byte[3 * 256];
    new Random(1).nextBytes(levels);
    ImagePlus image = image("a", 8, 1, 1, 1);
    image.getProcessor().setColorModel(new IndexColorModel(8, 256, levels, 0, false));
    assertThatThrownBy(() -> ImagePluses.wrap(image)).hasMessageContaining("palette");
    Path file = folder.resolve(name);
    save(image, file);
    try (ImageFile opened = ImageFiles.open(file)) {
      assertThat(opened.warnings()).singleElement().asString().contains("palette");
      ImagePlus colours = new ImagePlus("", image.getProcessor().convertToRGB());
      assertArrayEquals(
          RoundTripImages.samples(ImagePluses.wrap(colours)),
          RoundTripImages.samples(opened.raster()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.pgm", "a.fits", "a.zip", "a.bmp"})
  void otherFormatsOfImageJAreReadUnlessCutShort(String name) throws IOException {
    ImagePlus image = new ImagePlus("a", new ByteProcessor(100, 90));
    image.getProcessor().noise(50);
    Path file = folder.resolve(name);
    save(image, file);
    assertArrayEquals(
        RoundTripImages.samples(ImagePluses.wrap(image)), RoundTripImages.samples(file));
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> RoundTripImages.samples(file)).hasMessageContaining("cut short");
  }

  private static void save(ImagePlus image, Path file) throws IOException {
    String path = file.toString();
    String format = path.substring(path.lastIndexOf('.') + 1);
    switch (format) {
      case "tif" -> new FileSaver(image).saveAsTiff(path);
      case "zip" -> new FileSaver(image).saveAsZip(path);
      case "fits" -> new FileSaver(image).saveAsFits(path);
      case "pgm" -> new FileSaver(image).saveAsPgm(path);
      default -> ImageIO.write(image.getProcessor().getBufferedImage(), format, file.toFile());
    }
  }

  private static ImagePlus asFloat(ImagePlus image) {
    Raster raster = ImagePluses.wrap(image);
    return ImagePluses.toImagePlus(raster.with(raster.metadata().withType(SampleType.FLOAT32)));
  }

  private static ImagePlus image(String name, int bits, int channels, int slices, int frames) {
    ImageStack stack = ImageStack.create(7, 5, channels * slices * frames, bits);
    Random random = new Random(1);
    for (int slice = 1; slice <= stack.size(); slice++) {
      ImageProcessor pixels = stack.getProcessor(slice);
      for (int i = 0; i < pixels.getPixelCount(); i++) {
        pixels.set(
            i, bits == 32 ? Float.floatToIntBits(random.nextFloat()) : random.nextInt(1 << bits));
      }
      stack.setSliceLabel("λ " + slice, slice);
    }
    ImagePlus image = new ImagePlus(name, stack);
    image.setDimensions(channels, slices, frames);
    image.setProperty("Info", "Ångström’s sample");
    image.setProp("Observer", "nobody");
    ij.measure.Calibration calibration = image.getCalibration();
    calibration.setUnit("µm");
    calibration.pixelWidth = 0.25;
    calibration.pixelHeight = 0.5;
    calibration.pixelDepth = slices > 1 ? 3 : 1;
    calibration.frameInterval = 1.5;
    calibration.xOrigin = 2;
    return image;
  }

  private static void assertSame(ImagePlus actual, ImagePlus expected) {
    assertIterableEquals(facts(expected), facts(actual));
  }

  private static List<String> facts(ImagePlus image) {
    ij.measure.Calibration scale = image.getCalibration();
    List<String> facts = new ArrayList<>();
    facts.add(
        Arrays.toString(image.getDimensions())
            + image.getBitDepth()
            + " "
            + image.getCompositeMode());
    facts.add(
        scale.getX(1)
            + scale.getXUnit()
            + scale.getY(1)
            + scale.getYUnit()
            + scale.getZ(1)
            + scale.getZUnit());
    facts.add(
        scale.frameInterval + scale.getTimeUnit() + scale.getCValue(9.0) + scale.getValueUnit());
    facts.add(image.getInfoProperty() + image.getProp("Observer"));
    for (LUT lut : image.getLuts()) {
      facts.add(lut.min + " to " + lut.max + " " + Arrays.hashCode(lut.getBytes()));
    }
    for (int slice = 1; slice <= image.getStackSize(); slice++) {
      ImageProcessor pixels = image.getStack().getProcessor(slice);
      int mask = image.getBitDepth() == 24 ? 0xFFFFFF : -1;
      facts.add(
          image.getStack().getSliceLabel(slice)
              + " "
              + IntStream.range(0, pixels.getPixelCount())
                  .mapToObj(i -> pixels.get(i) & mask)
                  .toList()
                  .hashCode());
    }
    return facts;
  }
}
