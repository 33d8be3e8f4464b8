package acuity.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.image.AcuityException;
import acuity.image.UsageException;
import acuity.psf.Psf;
import acuity.simulate.Optics;
import acuity.simulate.Target;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The warnings and the refusals. */
class DoubtsTest {
  private static final Target EDGE = Target.edge().size(60, 60).blur(Psf.gaussian(0.7)).cnr(100);

  private static void assertWarned(Measurement found, String words) {
    assertThat(found.warnings()).anyMatch(warning -> warning.contains(words));
  }

  private static void assertRefused(RandomAccessibleInterval<FloatType> roi, String cause) {
    for (MeasureMethod method : MeasureMethod.values()) {
      assertThatThrownBy(() -> Mtf.measure(roi, MeasureOptions.defaults().withMethod(method)))
          .isInstanceOf(AcuityException.class)
          .hasMessageContaining(cause);
    }
  }

  private static Img<FloatType> noisy(DoubleBinaryOperator scene) {
    Random random = new Random(1);
    return Images.of(60, 60, (x, y) -> scene.applyAsDouble(x, y) + random.nextGaussian() / 100);
  }

  private static double step(double distance) {
    return Images.step(distance, 0.7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 45, 26.565, 90})
  void tooFewPhasesGiveAWarningAndAnHonestError(double angle) {
    Target target = EDGE.angle(angle).blur(Optics.DIFFRACTION.withMtf50(0.35));
    double truth = target.lsf().mtf50();
    double squares = 0;
    for (int i = 0; i < 10; i++) {
      Measurement found = Mtf.ofEdge(target.offset(i / 10.0).seed(i).render());
      assertWarned(found, "phases");
      squares += Math.pow((found.mtf50().value() - truth) / found.mtf50().sd(), 2);
    }
    assertThat(Math.sqrt(squares / 10)).isLessThan(1.6);
  }

  @ParameterizedTest
  @CsvSource({"-20, 200, clipped at 0", "50, 270, clipped at 255"})
  void aSideAtTheLimitOfItsTypeGivesAWarning(double low, double high, String words) {
    Img<UnsignedByteType> bytes = ArrayImgs.unsignedBytes(60, 60);
    LoopBuilder.setImages(EDGE.levels(low, high).render(), bytes)
        .forEachPixel((from, to) -> to.setReal(Math.max(0, Math.min(255, from.get()))));
    assertWarned(Mtf.ofEdge(bytes), words);
  }

  @Test
  void statedClippingLevelsAreChecked() {
    Img<FloatType> clipped = Images.change(EDGE.render(), (x, y, value) -> Math.min(190, value));
    MeasureOptions options = MeasureOptions.defaults().withClipping(0, 190);
    assertWarned(Mtf.measure(clipped, options), "clipped at 190");
    assertThat(Mtf.measure(EDGE.levels(20, 150).render(), options).warnings()).isEmpty();
  }

  @Test
  void clippingIsSeenWithoutAKnownLimit() {
    Img<FloatType> edge = EDGE.levels(-100, 4300).render();
    assertWarned(
        Mtf.ofEdge(Images.change(edge, (x, y, value) -> Math.min(4095, value))), "clipped at 4095");
    assertWarned(
        Mtf.ofEdge(Images.change(edge, (x, y, value) -> Math.max(0, value))), "clipped at 0");
    for (double cnr : new double[] {100, 500, Double.POSITIVE_INFINITY}) {
      Img<FloatType> rounded =
          Images.change(EDGE.cnr(cnr).render(), (x, y, value) -> Math.rint(value));
      assertThat(Mtf.ofEdge(rounded).warnings()).isEmpty();
    }
  }

  @Test
  void otherDoubtsAreStated() {
    assertWarned(
        Mtf.ofLine(Target.bar(2.5).blur(Psf.gaussian(0.6)).cnr(100).render(), 3.5),
        "Check the width");
    assertWarned(Mtf.ofEdge(EDGE.cnr(6).render()), "times the noise");
    assertWarned(Mtf.ofEdge(EDGE.size(26, 28).blur(Psf.gaussian(4)).render()), "too narrow");
    assertWarned(
        Mtf.ofEdge(EDGE.size(26, 60).blur(Optics.FLARE.withSize(1)).cnr(300).render()),
        "too narrow");
    assertWarned(Mtf.ofLine(Target.bar(1).cnr(100).render(), 0), "lower bound");
  }

  @Test
  void anObjectBesideTheEdgeIsLeftOutWithAWarning() {
    Measurement found =
        Mtf.ofEdge(noisy((x, y) -> step(x - 27 - 0.1 * y) + step(7 - Math.hypot(x - 12, y - 15))));
    assertWarned(found, "do not follow");
    assertThat(found.sigma().value()).isCloseTo(0.7 / Math.hypot(1, 0.1), within(0.005));
  }

  @Test
  void flatPatchesAndRampsAreRefused() {
    assertRefused(Images.of(40, 40, (x, y) -> 7), "flat");
    assertRefused(noisy((x, y) -> 7), "flat");
    assertRefused(noisy((x, y) -> 0.01 * x + 0.001 * y), "no edge or line");
    assertRefused(Images.of(40, 40, (x, y) -> Double.NaN), "too few valid pixels");
  }

  @Property(tries = 30, seed = "1")
  void textureIsRefused(
      @ForAll @IntRange(min = 1, max = 5) int grain,
      @ForAll @IntRange(min = 20, max = 60) int side,
      @ForAll long seed) {
    Random random = new Random(seed);
    int padded = side + 8 * grain;
    Img<FloatType> texture =
        Images.blur(Images.of(padded, padded, (x, y) -> random.nextGaussian()), grain);
    assertThatThrownBy(() -> Mtf.measure(texture, MeasureOptions.defaults()))
        .isInstanceOf(AcuityException.class);
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "1, 20", "0.3, 6", "0.3, 20", "-1, 10", "-0.5, 20"})
  void twoEdgesAreRefused(double height, double apart) {
    assertRefused(
        noisy((x, y) -> step(x - 18 - 0.1 * y) + height * step(x - 18 - apart - 0.1 * y)),
        "two edges");
  }

  @Test
  void cornersAndGratingsAreRefused() {
    assertRefused(
        noisy((x, y) -> step(x - 27 - 0.1 * y) * step(y - 20 + 0.1 * x)), "more than one edge");
    assertRefused(
        noisy((x, y) -> step(x - 15 - 0.1 * y) - step(x - 55 + 0.4 * y)), "more than one edge");
    assertRefused(noisy((x, y) -> Math.sin((x + 0.1 * y) / 2)), "more than one edge");
  }

  @Test
  void anRoiThatIsTooSmallOrOffTheImageIsRefused() {
    assertRefused(EDGE.size(60, 4).render(), "too few rows");
    assertRefused(
        Images.change(EDGE.render(), (x, y, value) -> y < 7 ? value : Double.NaN), "too few rows");
    assertRefused(Images.crop(EDGE.render(), 100, 100, 30, 30), "outside the image");
  }

  @Test
  void aThresholdedEdgeIsRefused() {
    assertRefused(Images.of(60, 60, (x, y) -> x > 27 + 0.1 * y ? 200 : 10), "thresholded");
  }

  @Test
  void theWrongFeatureIsRefused() {
    assertThatThrownBy(() -> Mtf.ofEdge(Target.bar(2).render())).hasMessageContaining("as a line");
    assertThatThrownBy(() -> Mtf.ofLine(EDGE.render(), 2)).hasMessageContaining("as an edge");
  }

  @Test
  void wrongSettingsAreUsageErrors() {
    MeasureOptions options = MeasureOptions.defaults();
    assertThatThrownBy(() -> options.withWidth(-1)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> options.withClipping(5, 5)).isInstanceOf(UsageException.class);
    assertThatThrownBy(
            () -> Mtf.measure(EDGE.render(), options.withFeature(Feature.EDGE).withWidth(2)))
        .isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> Mtf.psf(List.of())).isInstanceOf(AcuityException.class);
  }
}
