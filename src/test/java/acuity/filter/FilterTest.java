package acuity.filter;

import static acuity.testing.Pixels.assertClose;
import static acuity.testing.Pixels.plane;
import static acuity.testing.Pixels.random;
import static acuity.testing.Pixels.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.testing.NaiveFilter;
import acuity.testing.WatchedProgress;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FilterTest {
  private static final double[] EXACT_SCALES = {
    1, 2, 3, 1.5, 17 / 12.0, 0.5, 2 / 3.0, 0.1, 1.995, 0.37, 40
  };
  private static final Kernel SHARP = Kernel.discrete(1, -6, 11, -6, 1);

  /** Lopsided, with negative lobes, and widened in a reduction as an interpolator is. */
  private static final Kernel LOPSIDED =
      new FormulaKernel(4, t -> Kernel.lanczos(4).value(t) * (1 + t / 5), true);

  private static double scale(Random random) {
    return EXACT_SCALES[random.nextInt(EXACT_SCALES.length)];
  }

  private static NaiveFilter naive(double scale, double offset) {
    double squeeze = Math.min(1, scale);
    return new NaiveFilter(t -> LOPSIDED.value(t * squeeze), 4 / squeeze, scale, offset);
  }

  @Property(tries = 150, seed = "1")
  void equalsNaiveCode(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 12) int height,
      @ForAll long seed) {
    Random random = new Random(seed);
    Plane image = random(width, height, random.nextInt(3) * 0.15, seed);
    NaiveFilter x = naive(scale(random), random.nextBoolean() ? 0 : random.nextDouble(-30, 30));
    NaiveFilter y = naive(scale(random), random.nextBoolean() ? 0 : random.nextDouble(-30, 30));
    Filter filter = Filter.of(LOPSIDED).scale(x.scale(), y.scale()).offset(x.offset(), y.offset());
    assertClose(filter.apply(image), x.apply(values(image), y), 2e-4);
  }

  @Test
  void placesPixelsAtAnIrrationalScale() {
    Plane ramp = plane(60, 1, (x, y) -> x);
    double[] row = values(Filter.of(Kernel.cubic(-0.5)).scale(Math.PI, 1).apply(ramp))[0];
    assertThat(row).hasSize(188);
    for (int j = 10; j < 178; j++) {
      assertThat(row[j]).isCloseTo((j + 0.5) / Math.PI - 0.5, within(1.4e-4));
    }
  }

  @Property(tries = 60, seed = "1")
  void givesTheSameBitsForAnyBoxInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    double scaleX = random.nextBoolean() ? scale(random) : random.nextDouble(0.3, 3);
    Plane result = Filter.of(SHARP).scale(scaleX, scale(random)).apply(random(150, 20, 0.02, seed));
    float[][] whole = result.read(result.bounds());
    assertThat(Arrays.stream(values(result)).flatMapToDouble(Arrays::stream))
        .anyMatch(Double::isFinite);
    int left = random.nextInt(result.width());
    int top = random.nextInt(result.height());
    Box box = new Box(left, top, 1 + random.nextInt(result.width() - left), result.height() - top);
    Plane.Rows rows = result.rows(box);
    float[] row = new float[box.width()];
    for (int i = 0; i < 10; i++) {
      int y = top + random.nextInt(box.height());
      rows.read(y, row);
      assertThat(row).isEqualTo(Arrays.copyOfRange(whole[y], left, box.right()));
    }
  }

  @Test
  void turnsAnImpulseIntoTheKernel() {
    Filter filter = Filter.of(Kernel.discrete(1, 2, 5), Kernel.discrete(0, 0, 1));
    assertClose(
        filter.apply(plane(5, 3, (x, y) -> x == 2 && y == 1 ? 8 : 0)),
        new double[][] {{0, 0, 0, 0, 0}, {0, 0, 0, 0, 0}, {0, 1, 2, 5, 0}},
        0);
  }

  @Test
  void keepsAConstantAtEverySizeAndScale() {
    for (int[] size : new int[][] {{1, 1}, {1, 9}, {9, 1}, {2, 3}}) {
      for (double scale : new double[] {1, 2, 0.01, 17 / 12.0, Math.E}) {
        Plane result = Filter.of(SHARP).scale(scale).apply(plane(size[0], size[1], (x, y) -> 100));
        assertClose(result, values(plane(result.width(), result.height(), (x, y) -> 100)), 5e-3);
      }
    }
  }

  @Test
  void keepsTheFootprintOfGapsAndTheLevelBesideThem() {
    double[] kinds = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 100, 100};
    Random random = new Random(1);
    Plane image = plane(30, 30, (x, y) -> x + y < 15 ? Double.NaN : kinds[random.nextInt(5)]);
    for (double scale : new double[] {1, 2, 1.5, 0.5, Math.E}) {
      double[][] nearest = values(Filter.of(Kernel.nearest()).scale(scale).apply(image));
      assertClose(Filter.of(SHARP).scale(scale).apply(image), nearest, 5e-3);
    }
    assertClose(Filter.of(SHARP).apply(image), values(image), 5e-3);
  }

  @Test
  void reducesWithoutAliasingAndRestoresAtTheKernelsOwnWidth() {
    Filter filter = Filter.of(Kernel.discrete(-1, 3, -1)).scale(0.25, 1);
    assertThat(amplitude(filter, 0.23)).isLessThan(0.02);
    double gain = 3 - 2 * Math.cos(2 * Math.PI * 0.03);
    assertThat(amplitude(filter, 0.03)).isCloseTo(gain, within(0.006));
  }

  private static double amplitude(Filter filter, double frequency) {
    Plane wave = plane(1000, 1, (x, y) -> Math.sin(2 * Math.PI * frequency * x));
    return Arrays.stream(values(filter.apply(wave))[0], 20, 230).max().orElseThrow();
  }

  @Test
  void usesTheTapsThatAKernelSupplies() {
    Kernel towardsPhase =
        new Kernel() {
          @Override
          public double radius() {
            return 1;
          }

          @Override
          public double value(double t) {
            return Double.NaN;
          }

          @Override
          public Taps taps(double phase) {
            return Taps.of(phase < 0 ? -1 : 0, 3, 3);
          }
        };
    Filter filter = Filter.of(towardsPhase).scale(2).size(7, 1);
    assertClose(
        filter.apply(plane(3, 1, (x, y) -> 2 * x)), new double[][] {{0, 1, 1, 3, 3, 4, 4}}, 0);
  }

  @Test
  void reportsItsProgressAndStopsWhenCancelled() {
    Img<FloatType> image = Planes.toImg(random(60, 300, 0, 1), Progress.NONE);
    Filter filter = Filter.of(SHARP).scale(2);
    WatchedProgress whole = WatchedProgress.neverCancelled();
    Plane result = Plane.of(filter.apply(image, whole));
    assertClose(result, values(filter.apply(Plane.of(image))), 0);
    assertThat(whole.reports()).hasSizeGreaterThan(1).isSorted().endsWith(1.0);

    WatchedProgress cancelled = WatchedProgress.cancelledAtFirstReport();
    assertThatThrownBy(() -> filter.apply(image, cancelled))
        .isInstanceOf(CancellationException.class);
    assertThat(cancelled.reports()).isNotEmpty().doesNotContain(1.0);
  }

  @Test
  void hasTheClassicalInterpolators() {
    double[] third = new double[4];
    Arrays.setAll(third, k -> 81 * Kernel.lagrange().taps(1 / 3.0).weight(k - 1));
    assertThat(third).containsExactly(new double[] {-5, 60, 30, -4}, within(1e-12));
    assertThat(Kernel.cubic(-0.5).value(1.5)).isEqualTo(-1 / 16.0);
    assertThat(Kernel.bilinear().value(-0.25)).isEqualTo(0.75);
    assertThat(Kernel.lanczos(2).value(0.5))
        .isCloseTo(4 * Math.sqrt(2) / (Math.PI * Math.PI), within(1e-12));
  }

  @Test
  void dividesTheSpacingByTheScale() {
    Raster image = Raster.of(ArrayImgs.floats(4, 6)).withCalibration(new Calibration(30, 30, "m"));
    ImageMetadata result = Filter.of(SHARP).scale(2, 0.5).describe(image.metadata());
    assertThat(result.calibration()).isEqualTo(new Calibration(15, 60, "m"));
    assertThat(new int[] {result.width(), result.height()}).containsExactly(8, 3);
  }

  @Test
  void refusesWhatItCannotRun() {
    Plane image = random(3, 3, 0, 1);
    assertThatThrownBy(() -> Filter.of(SHARP).scale(0)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> Kernel.discrete(1, 1)).hasMessageContaining("odd");
    assertThatThrownBy(() -> Kernel.discrete(-1, 0, 1)).hasMessageContaining("positive sum");
    assertThatThrownBy(() -> Filter.of(SHARP).offset(Double.NaN, 0).apply(image))
        .isInstanceOf(AcuityException.class);
  }
}
