package acuity.design;

import static acuity.design.LandsatTest.TM;
import static acuity.testing.Bounds.finite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.filter.Kernel;
import acuity.filter.Taps;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.testing.Clouds;
import acuity.testing.Pixels;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DesignTest {
  private static double totalDb(Design design) {
    DesignedFilter designed = design.plan();
    return designed.x().noiseDb() + designed.y().noiseDb();
  }

  @ParameterizedTest
  @CsvSource({"41.6, 36.5", "40.5, 36.3", "45.4, 38.0"})
  void reachesTheEifovsOfFonsecaEtAl(double before, double after) {
    DesignedFilter designed = Design.mif(Psf.of(Lsf.ofEifov(before / 30))).taps(11).scale(2).plan();
    assertThat(30 * designed.x().after().eifov()).isCloseTo(after, within(0.4));
    assertThat(designed.x().taps()).isEqualTo(11);
    assertThat(designed.warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Window.class)
  void theWindowsDifferLittle(Window window) {
    Design design = Design.mif(TM).taps(13).scale(2);
    assertThat(design.window(window).plan().x().after().eifov())
        .isFinite()
        .isCloseTo(design.plan().x().after().eifov(), within(0.03));
    assertThat(window.at(0)).isEqualTo(1);
    assertThat(window.at(1)).isCloseTo(0, within(1e-12));
  }

  @Test
  void aLongWienerFilterFollowsItsFormula() {
    Lsf after = Design.wiener(TM).ratio(0.05).taps(101).scale(2).plan().x().after();
    for (double u = 0; u < 0.45; u += 0.05) {
      double power = Math.pow(TM.x().transfer(u), 2);
      assertThat(after.transfer(u)).isCloseTo(1.05 * power / (power + 0.05), within(0.003));
    }
  }

  @Test
  void aLongMmseFilterFollowsTheFormulaWithAliasing() {
    Lsf blur = Lsf.gaussian(0.4);
    Lsf after = Design.mmse(Psf.of(blur)).taps(41).scale(8).plan().x().after();
    for (double u = 0.05; u < 0.9; u += 0.1) {
      double seen = 1e-4 * Math.PI / 0.02;
      for (int k = -3; k <= 3; k++) {
        seen += power(blur, u - k);
      }
      assertThat(after.transfer(u)).isCloseTo(power(blur, u) / seen, within(0.001));
    }
  }

  private static double power(Lsf blur, double u) {
    return Math.pow(blur.transfer(u), 2) / (u * u + 0.02 * 0.02);
  }

  @Test
  void theFiguresOfBilinearInterpolationAreItsClosedForms() {
    AxisFigures figures = AxisFigures.of(Kernel.bilinear(), TM.x(), Math.PI);
    double sinc = Math.sin(0.3 * Math.PI) / (0.3 * Math.PI);
    assertThat(figures.taps()).isEqualTo(2);
    assertThat(figures.noiseDb()).isCloseTo(10 * Math.log10(2.0 / 3), within(0.001));
    assertThat(figures.after().transfer(0.3))
        .isCloseTo(TM.x().transfer(0.3) * sinc * sinc, within(1e-4));
    assertThat(AxisFigures.of(Kernel.bilinear(), TM.x(), 2).noiseDb())
        .isCloseTo(10 * Math.log10(10.0 / 16), within(1e-9));
    assertThat(AxisFigures.of(Kernel.bilinear(), TM.x(), 0.5).noiseDb())
        .isCloseTo(10 * Math.log10(20.0 / 64), within(1e-9));
  }

  @Property(tries = 30, seed = "1")
  void everyKernelIsContinuousCentredAndWithinItsLimit(
      @ForAll @IntRange(max = 2) int method,
      @ForAll @DoubleRange(min = 0.3, max = 8) double sigma,
      @ForAll @DoubleRange(min = 0.1, max = 4) double scale,
      @ForAll @IntRange(min = 5, max = 16) int taps,
      @ForAll @DoubleRange(min = -5, max = 20) double limitDb,
      @ForAll @DoubleRange(min = -0.5, max = 0.49) double phase) {
    Psf psf = Psf.gaussian(sigma, 0.6);
    Design design = List.of(Design.mmse(psf), Design.mif(psf), Design.wiener(psf)).get(method);
    DesignedFilter designed = design.scale(scale, 2).taps(taps).noiseLimitDb(limitDb).plan();
    assertThat(designed.x().noiseDb() + designed.y().noiseDb()).isLessThan(limitDb + 1e-9);
    Kernel kernel = designed.x().kernel();
    Taps weights = kernel.taps(phase);
    double centroid = 0;
    for (int k = weights.first(); k <= weights.last(); k++) {
      centroid += k * weights.weight(k);
      assertThat(kernel.value(k - phase)).isFinite().isCloseTo(weights.weight(k), within(1e-6));
    }
    assertThat(centroid).isCloseTo(phase, within(1e-9));
    for (double t = 0; t <= kernel.radius(); t += 0.5) {
      assertThat(kernel.value(t + 1e-8)).isFinite().isCloseTo(kernel.value(t - 1e-8), within(1e-4));
    }
  }

  @Test
  void mmseSpendsItsBudgetUnlessThatAddsError() {
    Design design = Design.mmse(TM).scale(2);
    assertThat(totalDb(design.noiseLimitDb(6))).isCloseTo(6, within(0.03));
    assertThat(totalDb(design.noiseLimitDb(40))).isEqualTo(totalDb(design.noiseLimitDb(60)));
  }

  @Test
  void anAxisHasWhatTheOtherLeaves() {
    for (Psf psf : List.of(Psf.gaussian(0.3, 2), Psf.gaussian(2, 0.3))) {
      assertThat(totalDb(Design.mmse(psf).noiseLimitDb(20))).isCloseTo(20, within(0.03));
    }
  }

  @Test
  void aVeryLowLimitLengthensTheKernelOrIsRefused() {
    Design quiet = Design.mif(TM).noiseLimitDb(-25);
    assertThat(totalDb(quiet)).isCloseTo(-25, within(0.03));
    assertThat(quiet.plan().warnings()).anyMatch(warning -> warning.contains("does not sharpen"));
    assertThatThrownBy(quiet.taps(9)::build)
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("more taps");
  }

  @Test
  void refusesSettingsOutOfRange() {
    Design design = Design.wiener(TM);
    assertThatThrownBy(() -> design.scale(1, 0)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> design.taps(2)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> design.ratio(0)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> design.noiseLimitDb(Double.NaN)).isInstanceOf(UsageException.class);
  }

  @Test
  void aNoisierImageGetsAQuieterFilterWhateverItsGaps() {
    Design design = Design.mmse(Psf.gaussian(0.8));
    double clean = totalDb(design.noiseOf(clouds(0.8, 0.01, 0)));
    double noisy = totalDb(design.noiseOf(clouds(0.8, 10, 0)));
    assertThat(noisy).isLessThan(finite(clean) - 6);
    assertThat(totalDb(design.noiseOf(clouds(0.8, 10, 0.05))))
        .isFinite()
        .isCloseTo(noisy, within(0.5));
    assertThat(totalDb(design.noiseOf(clouds(0.8, 10, 0)).noiseLimitDb(9)))
        .isCloseTo(9, within(0.03));
  }

  @Test
  void aFaintImageIsNotSoftenedAtAnyScale() {
    for (double scale : new double[] {1, 1.5, 2}) {
      DesignedFilter filter =
          Design.mmse(TM).scale(scale).noiseOf(clouds(TM.x().sigma(), 40, 0)).plan();
      assertThat(filter.x().after().mtf50()).isBetween(TM.x().mtf50(), 1.1 * TM.x().mtf50());
      assertThat(filter.y().after().mtf50()).isBetween(TM.y().mtf50(), 1.1 * TM.y().mtf50());
      assertThat(filter.warnings()).isEmpty();
    }
  }

  private static Plane clouds(double sigma, double noise, double gaps) {
    Random random = new Random(2);
    double[][] seen = Pixels.values(Clouds.seen(512, sigma, noise));
    return Pixels.plane(
        450, 400, (x, y) -> random.nextDouble() < gaps ? Double.NaN : seen[(int) y][(int) x]);
  }

  @Test
  void wholeNumbersHaveTheirRoundingNoise() {
    double whole = totalDb(Design.mmse(TM).noiseOf(Pixels.plane(64, 64, (x, y) -> x + y)));
    double exact = totalDb(Design.mmse(TM).noiseOf(Pixels.plane(64, 64, (x, y) -> x + y + 0.5)));
    assertThat(whole).isLessThan(finite(exact) - 6);
  }

  @Test
  void anImageThatShowsNothingGivesTheDefault() {
    for (Plane blank :
        List.of(
            Pixels.plane(1, 1, (x, y) -> 7),
            Pixels.plane(40, 40, (x, y) -> 7),
            Pixels.plane(40, 40, (x, y) -> Double.NaN))) {
      assertThat(totalDb(Design.mmse(TM).noiseOf(blank))).isEqualTo(totalDb(Design.mmse(TM)));
    }
  }
}
