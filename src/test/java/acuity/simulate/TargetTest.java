package acuity.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class TargetTest {
  static float[][] pixels(Target target) {
    Plane plane = Plane.of(target.render());
    return plane.read(plane.bounds());
  }

  private static void assertProfile(
      Target target, double angle, int width, DoubleUnaryOperator truth) {
    float[][] pixels = pixels(target.angle(angle).size(width, 3).levels(0, 1));
    double radians = Math.toRadians(angle);
    for (int y = 0; y < 3; y++) {
      for (int x = 0; x < width; x += 1 + width / 40) {
        double distance = (x - (width - 1) / 2.0) * Math.cos(radians) + (y - 1) * Math.sin(radians);
        assertThat((double) pixels[y][x]).isCloseTo(truth.applyAsDouble(distance), within(1e-5));
      }
    }
  }

  private static double mean(DoubleUnaryOperator f, double from, double to, int samples) {
    double sum = 0;
    for (int i = 0; i < samples; i++) {
      sum += f.applyAsDouble(from + (to - from) * (i + 0.5) / samples);
    }
    return sum / samples;
  }

  @Property(tries = 30, seed = "1")
  void gaussianEdgesAndBarsAreErrorFunctions(
      @ForAll @DoubleRange(min = 0.2, max = 5) double sigmaX,
      @ForAll @DoubleRange(min = 0.2, max = 5) double sigmaY,
      @ForAll @DoubleRange(min = -180, max = 180) double angle) {
    double radians = Math.toRadians(angle);
    Lsf normal = Lsf.gaussian(Math.hypot(sigmaX * Math.cos(radians), sigmaY * Math.sin(radians)));
    Blur blur = Blur.of(Psf.gaussian(sigmaX, sigmaY));
    Target edge = Target.edge().blur(blur).offset(0.3);
    assertProfile(edge, angle, 30, d -> normal.edge(d - 0.3));
    assertProfile(
        Target.bar(2.5).blur(blur), angle, 30, d -> normal.edge(d + 1.25) - normal.edge(d - 1.25));
    assertThat(edge.angle(angle).lsf().mtf50()).isCloseTo(normal.mtf50(), within(1e-6));
    assertThat(edge.psf().y().sigma()).isCloseTo(sigmaY, within(1e-5));
  }

  @Test
  void aPositiveAngleLeansTheTopToTheRight() {
    float[][] pixels = pixels(Target.bar(4).angle(45).size(41, 41));
    assertThat(pixels[0][40]).isFinite().isGreaterThan(190);
    assertThat(pixels[0][0]).isEqualTo(50);
  }

  @Test
  void defocusEqualsADiscAveragedOverThePixel() {
    DoubleUnaryOperator disc =
        d -> {
          double z = Math.max(-1, Math.min(1, d / 1.3));
          return 0.5 + (Math.asin(z) + z * Math.sqrt(1 - z * z)) / Math.PI;
        };
    for (double angle : new double[] {0, 5, 33}) {
      double cos = Math.cos(Math.toRadians(angle));
      double sin = Math.sin(Math.toRadians(angle));
      assertProfile(
          Target.edge().blur(Optics.DEFOCUS.withSize(1.3)),
          angle,
          6,
          d ->
              mean(
                  x -> mean(y -> disc.applyAsDouble(d + x * cos + y * sin), -0.5, 0.5, 200),
                  -0.5,
                  0.5,
                  200));
    }
  }

  @Property
  void everyProfileEqualsItsIntegralFarIntoTheTails(@ForAll Optics optics) {
    Blur blur = optics.withMtf50(0.3);
    double limit = optics == Optics.DEFOCUS ? 16 : 3;
    for (int width : new int[] {12, 600}) {
      assertProfile(
          Target.edge().blur(blur),
          0,
          width,
          d -> {
            DoubleUnaryOperator integrand =
                u -> blur.transfer(u, 0) * Math.sin(2 * Math.PI * u * d) / (Math.PI * u);
            return 0.5 + limit * mean(integrand, 0, limit, 12_000);
          });
    }
  }

  @Property(tries = 30, seed = "1")
  void opticsHaveTheMtf50AskedFor(
      @ForAll Optics optics, @ForAll @DoubleRange(min = 0.01, max = 0.6) double mtf50) {
    Psf psf = optics.withMtf50(mtf50, 0.2).psf();
    assertThat(psf.x().mtf50()).isCloseTo(mtf50, within(1e-6));
    assertThat(psf.y().mtf50()).isCloseTo(0.2, within(1e-6));
  }

  @Test
  void eachKindHasItsMark() {
    assertThat(Optics.SHARPENED.withMtf50(0.35).transfer(0.15, 0)).isFinite().isGreaterThan(1.1);
    assertThat(Optics.DEFOCUS.withSize(2).transfer(0.4, 0)).isLessThan(-0.05);
    assertThat(Optics.FLARE.withMtf50(0.3).lsf(0).edge(-4)).isBetween(0.005, 0.05);
    // A circular aperture passes 0.391 at half its cut-off, and the pixel 2/π at Nyquist.
    assertThat(Optics.DIFFRACTION.withSize(1).transfer(0, 0.5))
        .isCloseTo(0.391 * 2 / Math.PI, within(1e-5));
  }

  @Test
  void noiseFollowsTheRatioAndTheSeed() {
    Target flat = Target.edge().offset(1000).levels(300, 100).cnr(50);
    SummaryStatistics values = new SummaryStatistics();
    flat.render().forEach(pixel -> values.addValue(pixel.get()));
    assertThat(values.getMean()).isCloseTo(300, within(0.15));
    assertThat(values.getStandardDeviation()).isCloseTo(4, within(0.1));
    assertThat(pixels(flat.seed(7))).isEqualTo(pixels(flat.seed(7))).isNotEqualTo(pixels(flat));
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertRefused(() -> Optics.DEFOCUS.withMtf50(0.61), "square pixel");
    assertRefused(() -> Optics.FLARE.withSize(-1), "size");
    assertRefused(() -> Target.bar(0), "width");
    assertRefused(() -> Target.edge().size(0, 10), "sides");
    assertRefused(() -> Target.edge().angle(Double.NaN), "angle");
    assertRefused(() -> Target.edge().cnr(0), "positive");
    assertRefused(() -> Target.edge().levels(0, 1e40), "levels");
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(UsageException.class).hasMessageContaining(cause);
  }
}
