package acuity.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.simulate.Optics;
import acuity.simulate.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imperfect edges and lines that the fit has to measure. */
class MtfTest {
  private static final Lsf BLUR = Lsf.gaussian(0.7);
  private static final Target EDGE = Target.edge().size(60, 60).blur(Psf.of(BLUR)).cnr(200);

  private static Measurement measure(RandomAccessibleInterval<FloatType> roi) {
    return Mtf.measure(roi, MeasureOptions.defaults());
  }

  private static void assertMtf50(Measurement found, Lsf truth, double percent) {
    assertThat(found.mtf50().value()).isCloseTo(truth.mtf50(), withinPercentage(percent));
  }

  @Test
  void everyFigureOfAGaussianHasItsClosedForm() {
    Measurement found = measure(EDGE.cnr(2000).render());
    assertThat(found.feature()).isEqualTo(Feature.EDGE);
    assertThat(found.warnings()).isEmpty();
    assertThat(found.sigma().value()).isCloseTo(0.7, withinPercentage(0.05));
    assertThat(found.eifov().value()).isCloseTo(2.668 * 0.7, withinPercentage(0.06));
    assertThat(found.fwhm().value()).isCloseTo(2.3548 * 0.7, withinPercentage(0.3));
    assertThat(found.rer().value()).isCloseTo(2 * Images.step(0.5, 0.7) - 1, within(0.0004));
    assertThat(found.mtfNyquist().value()).isCloseTo(BLUR.transfer(0.5), within(0.0002));
    assertThat(found.cnr()).isCloseTo(2000, withinPercentage(5));
    assertThat(found.overshoot()).isLessThan(0.001);
    assertThat(found.lsf().transfer(0.3)).isCloseTo(BLUR.transfer(0.3), within(0.0002));
    assertThat(found.lsfCurve().at(0.5)).isCloseTo(BLUR.spread(0.5), within(0.0006));
    assertThat(found.mtfSd().at(0.5))
        .isFinite()
        .isCloseTo(found.mtfNyquist().sd(), withinPercentage(0.1));
    Curve data = found.profileData();
    for (int i = 0; i < data.size(); i++) {
      assertThat(data.y(i)).isCloseTo(BLUR.edge(data.x(i)), within(0.004));
      assertThat(found.profileFit().at(data.x(i))).isCloseTo(BLUR.edge(data.x(i)), within(0.0006));
    }
  }

  @Test
  void turningMirroringOrInvertingChangesNothing() {
    Img<FloatType> edge = EDGE.blur(Optics.FLARE.withMtf50(0.3)).cnr(50).render();
    double[] plain = measure(edge).mtf().y();
    for (RandomAccessibleInterval<FloatType> same :
        List.of(
            Views.rotate(edge, 0, 1),
            Views.invertAxis(edge, 0),
            Views.invertAxis(edge, 1),
            Images.change(edge, (x, y, value) -> 255 - value))) {
      assertThat(measure(same).mtf().y()).containsExactly(plain, within(0.002));
    }
  }

  @Property(tries = 30, seed = "1")
  void anyAngleAndWidthIsMeasuredAlongTheNormal(
      @ForAll @DoubleRange(min = -89, max = 89) double angle,
      @ForAll @DoubleRange(min = 0.6, max = 4) double sigma) {
    Measurement found = measure(EDGE.angle(angle).blur(Psf.gaussian(sigma)).cnr(500).render());
    assertMtf50(found, Lsf.gaussian(sigma), 1);
    assertThat(found.angle()).isCloseTo(angle, within(0.04));
  }

  @ParameterizedTest
  @CsvSource({
    "60, 60, 22, 0, 0.7",
    "60, 60, 40, 0, 0.7",
    "60, 60, 5, 24, 0.7",
    "26, 28, 17, 0, 0.7",
    "100, 100, 5, 0, 0.3",
    "100, 100, 5, 0, 8",
    "30, 600, 1, 0, 0.7",
    "700, 200, 100, 30, 0.7"
  })
  void anyReasonableRoiIsMeasured(
      int width, int height, double angle, double offset, double sigma) {
    Target target = EDGE.size(width, height).angle(angle).offset(offset).blur(Psf.gaussian(sigma));
    assertMtf50(measure(target.render()), Lsf.gaussian(sigma), 1);
  }

  @Test
  void sharpeningKeepsItsOvershootAndItsGain() {
    Target target = EDGE.blur(Optics.SHARPENED.withMtf50(0.3));
    Lsf truth = target.lsf();
    double peak =
        IntStream.range(0, 100).mapToDouble(i -> truth.edge(i / 20.0)).max().orElseThrow();
    Measurement found = measure(target.render());
    assertThat(found.overshoot()).isFinite().isGreaterThan(0.05).isCloseTo(peak - 1, within(0.001));
    assertThat(found.mtf().at(0.1))
        .isFinite()
        .isGreaterThan(1.05)
        .isCloseTo(truth.transfer(0.1), within(0.004));
  }

  @Test
  void anEnlargedRestoredEdgeWithRingingIsMeasured() {
    Lsf ringing = Lsf.tabulated(u -> (1 + 12 * u * u) / (1 + Math.pow(u / 0.22, 12)), 0.001, 1);
    Target target = EDGE.size(56, 52).angle(17).blur(Psf.of(ringing));
    Measurement found = measure(target.render());
    assertMtf50(found, target.lsf(), 1);
    assertThat(found.overshoot()).isFinite().isGreaterThan(0.1);
  }

  @Test
  void aCurvedEdgeIsFollowedAndTracedInImageCoordinates() {
    Random random = new Random(1);
    Img<FloatType> arc =
        Images.of(
            120,
            120,
            (x, y) ->
                Images.step(Math.hypot(x + 340, y - 20) - 400, 0.7) + random.nextGaussian() / 200);
    Measurement found = measure(Images.crop(arc, 25, 30, 70, 80));
    assertMtf50(found, BLUR, 1);
    Curve trace = found.trace();
    for (int i = 0; i < trace.size(); i++) {
      assertThat(Math.hypot(trace.x(i) + 340, trace.y(i) - 20)).isCloseTo(400, within(0.015));
    }
    assertThat(Arrays.stream(trace.y()).min().orElseThrow()).isCloseTo(30, within(1.0));
    assertThat(Arrays.stream(trace.y()).max().orElseThrow()).isCloseTo(109, within(1.0));
  }

  @Test
  void lightingHotPixelsRoundingAndGapsDoNoHarm() {
    Random random = new Random(1);
    List<Images.Change> faults =
        List.of(
            (x, y, value) -> value * (0.8 + 0.004 * x + 0.003 * y),
            (x, y, value) -> value + 0.4 * x - 0.3 * y,
            (x, y, value) -> value * (1 - 1e-4 * (Math.pow(x - 20, 2) + Math.pow(y - 35, 2))),
            (x, y, value) -> random.nextInt(300) == 0 || (x == 30 && y == 30) ? 65535 : value,
            (x, y, value) -> Math.rint(value),
            (x, y, value) -> y % 2 == 0 ? Double.NaN : value,
            (x, y, value) ->
                Math.hypot(x - 30, y - 30) > 25 || random.nextInt(20) == 0 ? Double.NaN : value);
    for (Images.Change fault : faults) {
      assertMtf50(measure(Images.change(EDGE.render(), fault)), BLUR, 1);
    }
  }

  @Test
  void furtherBlurMultipliesTheMtf() {
    Img<FloatType> edge = EDGE.size(90, 90).blur(Optics.DEFOCUS.withMtf50(0.3)).render();
    Curve before = measure(edge).mtf();
    Curve after = measure(Images.blur(edge, 1)).mtf();
    for (int i = 0; before.x(i) <= 0.5; i++) {
      assertThat(after.y(i))
          .isFinite()
          .isCloseTo(before.y(i) * Lsf.gaussian(1).transfer(before.x(i)), within(0.001));
    }
  }

  @Test
  void correlatedNoiseGetsHonestErrors() {
    Random random = new Random(1);
    Img<FloatType> clean = EDGE.size(40, 60).cnr(Double.POSITIVE_INFINITY).render();
    double squares = 0;
    for (int trial = 0; trial < 40; trial++) {
      Img<FloatType> noise = Images.blur(Images.of(48, 68, (x, y) -> 8 * random.nextGaussian()), 1);
      Estimate found =
          measure(Images.change(clean, (x, y, value) -> value + Images.at(noise, x, y))).mtf50();
      squares += Math.pow((found.value() - BLUR.mtf50()) / found.sd(), 2);
    }
    assertThat(Math.sqrt(squares / 40)).isBetween(0.6, 1.4);
  }

  @Test
  void aDarkLineBetweenDifferentBackgroundsIsMeasured() {
    Img<FloatType> line =
        Images.of(
            60,
            60,
            (x, y) -> {
              double distance = 0.96 * (x - 30) + 0.28 * (y - 30);
              return 200
                  - 150 * Images.step(distance + 1, 0.7)
                  + 100 * Images.step(distance - 1, 0.7);
            });
    assertThat(measure(line).feature()).isEqualTo(Feature.LINE);
    assertMtf50(Mtf.ofLine(line, 2), BLUR, 0.5);
  }

  @ParameterizedTest
  @CsvSource({"5, 95", "25, -65", "10, 50"})
  void twoDirectionsGiveTheTwoAxes(double first, double second) {
    Target target = EDGE.blur(Psf.gaussian(0.6, 1)).cnr(1000);
    Psf psf =
        Mtf.psf(
            List.of(measure(target.angle(first).render()), measure(target.angle(second).render())));
    assertThat(psf.x().sigma()).isCloseTo(0.6, withinPercentage(1.5));
    assertThat(psf.y().sigma()).isCloseTo(1, withinPercentage(0.6));
  }

  @ParameterizedTest
  @CsvSource({"45, 5 50 95", "-25, 5 65 -55 -85", "45, 41 -49"})
  void moreDirectionsGiveATurnedEllipse(double turn, String angles) {
    Psf truth = Psf.gaussian(1.2, 0.7, turn);
    Target target = EDGE.blur(truth).cnr(1000);
    Psf psf =
        Mtf.psf(
            Stream.of(angles.split(" "))
                .map(angle -> measure(target.angle(Double.parseDouble(angle)).render()))
                .toList());
    for (double angle : new double[] {turn, turn + 90}) {
      assertThat(psf.along(angle).sigma())
          .isCloseTo(truth.along(angle).sigma(), withinPercentage(1.5));
    }
    assertThat(target.psf().transfer(0.2, 0.2)).isEqualTo(truth.transfer(0.2, 0.2));
  }

  @Test
  void threeDirectionsLeaveAnUprightBlurSeparable() {
    Target target = EDGE.blur(Psf.gaussian(0.6, 1)).cnr(100);
    Psf psf =
        Mtf.psf(Stream.of(5, 50, 95).map(angle -> measure(target.angle(angle).render())).toList());
    assertThat(psf.isSeparable()).isTrue();
  }

  @Test
  void oneDirectionGivesBothAxesTheMeanBlur() {
    Psf psf =
        Mtf.psf(
            List.of(
                measure(EDGE.blur(Psf.gaussian(0.9)).render()),
                measure(EDGE.angle(-12).blur(Psf.gaussian(1.1)).render())));
    assertThat(psf.x().sigma()).isCloseTo(1, withinPercentage(0.3));
    assertThat(psf.y().sigma()).isEqualTo(psf.x().sigma());
  }
}
