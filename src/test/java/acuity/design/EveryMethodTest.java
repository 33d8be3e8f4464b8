package acuity.design;

import static acuity.testing.Bounds.finite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.image.plane.Plane;
import acuity.measure.Mtf;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.TabulatedLsf;
import acuity.simulate.Target;
import acuity.testing.Pixels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every design method must do. */
@ParameterizedClass
@MethodSource("methods")
class EveryMethodTest {
  private static final Psf SENSOR = Psf.gaussian(0.6);

  private static final Function<Psf, Design> GYRATION = Design::gyration;
  private static final Function<Psf, Design> RIEMER = Design::riemer;

  @Parameter Function<Psf, Design> method;

  static List<Named<Function<Psf, Design>>> methods() {
    return List.of(
        Named.of("mmse", Design::mmse),
        Named.of("mif", Design::mif),
        Named.of("wiener", Design::wiener),
        Named.of("gyration", GYRATION),
        Named.of("riemer", RIEMER));
  }

  static List<Named<Lsf>> measuredBlurs() {
    Random random = new Random(1);
    Lsf sharp = Lsf.gaussian(0.6);
    Lsf wide = Lsf.gaussian(3);
    Lsf flare = Lsf.gaussian(8);
    return List.of(
        table("noisy", u -> sharp.transfer(u) + 0.02 * random.nextGaussian()),
        table("noise floor", u -> Math.abs(wide.transfer(u) + 0.02 * random.nextGaussian())),
        table("zeros", u -> Math.max(0, 1 - u / 0.3)),
        table("negative lobes", u -> Math.sin(5 * Math.PI * u) / (5 * Math.PI * u)),
        table("above 1", u -> sharp.transfer(u) * (2.2 - 1.2 * Math.cos(2 * Math.PI * u))),
        table("long tail", u -> 0.8 * sharp.transfer(u) + 0.2 * flare.transfer(u)));
  }

  private static Named<Lsf> table(String name, DoubleUnaryOperator transfer) {
    return Named.of(name, Lsf.tabulated(u -> u == 0 ? 1 : transfer.applyAsDouble(u), 0.005, 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5, 1, 2, 4, 8})
  void isSoundForAGaussian(double sigma) {
    Design design = method.apply(Psf.gaussian(sigma)).scale(2);
    assertSound(design.plan(), 12);
    assertSound(design.noiseLimitDb(4).plan(), 4);
  }

  @ParameterizedTest
  @MethodSource("measuredBlurs")
  void isSoundForABadMeasurement(Lsf blur) {
    assertSound(method.apply(Psf.of(blur)).scale(2).noiseLimitDb(8).plan(), 8);
  }

  /** Within the limit, as sharp as the cubic or sharper, and with no resonance. */
  private void assertSound(DesignedFilter designed, double limitDb) {
    assertThat(designed.x().noiseDb() + designed.y().noiseDb()).isLessThan(limitDb + 1e-9);
    Lsf before = designed.x().before();
    Lsf after = designed.x().after();
    AxisFigures cubic = AxisFigures.of(Kernel.cubic(-0.5), before, 2);
    if (List.of(GYRATION, RIEMER).contains(method) && before instanceof TabulatedLsf) {
      // These narrow the radius, which need not raise MTF50 where the MTF has lobes or a peak.
      assertThat(designed.x().gyrationMean()).isLessThan(finite(cubic.gyrationMean()));
    } else {
      assertThat(after.mtf50()).isFinite().isGreaterThan(Math.min(cubic.after().mtf50(), 0.4));
    }
    for (double u = 0; u < 1; u += 0.002) {
      assertThat(Math.abs(after.transfer(u))).isLessThan(Math.max(1.3, finite(before.transfer(u))));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 0.7, 0.95, 1, 1.1, 17.0 / 12, 1.5, 2, Math.PI})
  void keepsAFlatFieldFlatAndAPointInPlace(double scale) {
    Filter filter = method.apply(SENSOR).scale(scale).build();
    assertThat(row(filter, x -> 100)).satisfies(row -> assertFlat(row, 100, 1e-3));
    for (double place : new double[] {100, 100.3, 101.5, 103}) {
      double[] point = row(filter, x -> Lsf.gaussian(0.8).spread(x - place));
      double moment = 0;
      for (int j = 0; j < point.length; j++) {
        moment += point[j] * ((j + 0.5) / scale - 0.5);
      }
      assertThat(moment / Arrays.stream(point).sum()).isCloseTo(place, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 0.7})
  void reducesWithoutAliasing(double scale) {
    Filter filter = method.apply(SENSOR).scale(scale).build();
    for (double u = 0.65 * scale; u < 0.5; u += 0.03) {
      double angle = 2 * Math.PI * u;
      double[] wave = row(filter, x -> Math.cos(angle * x));
      assertFlat(Arrays.copyOfRange(wave, wave.length / 3, wave.length / 2), 0, 0.02);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.5, 2})
  void predictsWhatIsMeasured(double scale) {
    Psf blur = Psf.gaussian(0.9);
    DesignedFilter designed = method.apply(blur).scale(scale).noiseLimitDb(6).plan();
    int side = (int) (80 / scale);
    Target edge = Target.edge().blur(blur).size(side, side);
    double measured = Mtf.ofEdge(designed.filter().apply(edge.render())).mtf50().value();
    assertThat(measured * scale / designed.x().after().mtf50()).isCloseTo(1, within(0.015));

    Random random = new Random(1);
    Plane noise = designed.filter().apply(Pixels.plane(400, 400, (x, y) -> random.nextGaussian()));
    double variance =
        Arrays.stream(Pixels.values(noise))
            .flatMapToDouble(Arrays::stream)
            .map(value -> value * value)
            .average()
            .orElseThrow();
    assertThat(10 * Math.log10(variance))
        .isFinite()
        .isCloseTo(designed.x().noiseDb() + designed.y().noiseDb(), within(0.15));
  }

  private static double[] row(Filter filter, DoubleUnaryOperator profile) {
    return Pixels.values(filter.apply(Pixels.plane(200, 1, (x, y) -> profile.applyAsDouble(x))))[0];
  }

  private static void assertFlat(double[] row, double level, double tolerance) {
    assertThat(Arrays.stream(row).map(value -> Math.abs(value - level)).max().orElseThrow())
        .isLessThan(tolerance);
  }
}
