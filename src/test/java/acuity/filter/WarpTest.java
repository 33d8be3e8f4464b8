package acuity.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.image.Box;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class WarpTest {
  private static final Filter SHARPEN = Filter.of(Kernel.discrete(-0.5, 2, -0.5));

  @Test
  void aQuarterTurnIsExactClockwiseAndFiltersAlongTheInputsAxes() {
    Random random = new Random(1);
    Plane source = plane(7, 5, (x, y) -> random.nextInt(100));
    Filter filter = Filter.of(Kernel.discrete(-1, 4, -2), Kernel.discrete(1, 2, 1));
    float[][] upright = all(filter.apply(source));
    float[][] turned = all(filter.rotate(90).apply(source));
    assertThat(turned).hasDimensions(7, 5);
    assertThat(filter.rotate(90).leavesGaps(7, 5)).isFalse();
    for (int y = 0; y < 5; y++) {
      for (int x = 0; x < 7; x++) {
        assertThat(turned[x][4 - y]).isFinite().isCloseTo(upright[y][x], within(1e-4f));
      }
    }
  }

  @Property(tries = 25, seed = "1")
  void aSpotGoesWhereTheTransformSendsIt(
      @ForAll @DoubleRange(min = -180, max = 180) double degrees,
      @ForAll @DoubleRange(min = 0.5, max = 2.5) double wanted,
      @ForAll @DoubleRange(min = -0.3, max = 0.3) double shear) {
    double scale = Math.round(60 * wanted) / 60.0;
    Plane spot =
        plane(60, 60, (x, y) -> Math.exp(-(Math.pow(x - 34, 2) + Math.pow(y - 27, 2)) / 18));
    float[][] result =
        all(
            Filter.of(Kernel.cubic(-0.5))
                .scale(scale)
                .affine(1, shear, 2, 0, 1, -1)
                .rotate(degrees)
                .apply(spot));
    double[] sums = new double[3];
    for (int y = 0; y < result.length; y++) {
      for (int x = 0; x < result[0].length; x++) {
        double value = Float.isNaN(result[y][x]) ? 0 : result[y][x];
        sums[0] += value;
        sums[1] += value * (x - (result[0].length - 1) / 2.0);
        sums[2] += value * (y - (result.length - 1) / 2.0);
      }
    }
    double u = scale * (4.5 - 2.5 * shear) + 2;
    double v = scale * -2.5 - 1;
    double angle = Math.toRadians(degrees);
    assertThat(sums[1] / sums[0])
        .isCloseTo(u * Math.cos(angle) - v * Math.sin(angle), within(0.005));
    assertThat(sums[2] / sums[0])
        .isCloseTo(u * Math.sin(angle) + v * Math.cos(angle), within(0.005));
  }

  @Test
  void aFlatFieldStaysFlatBesideGapsThatKeepTheirFootprint() {
    Plane holed = plane(40, 30, (x, y) -> x + y < 12 || x == 25 ? Double.NaN : 100);
    float[][] result = all(SHARPEN.scale(2).rotate(25).apply(holed));
    float[][] nearest = all(Filter.of(Kernel.nearest()).scale(2).rotate(25).apply(holed));
    for (int y = 0; y < result.length; y++) {
      assertThat(result[y]).containsExactly(nearest[y], within(1e-3f));
    }
    assertThat(result[0][0]).isNaN();
    assertThat(result[result.length / 2]).contains(new float[] {100}, within(1e-3f));
  }

  @Test
  void aReductionRemovesWhatTheCoarserGridCannotHold() {
    Plane stripes = plane(200, 200, (x, y) -> Math.sin(2 * Math.PI * 0.4 * x));
    Plane reduced =
        Filter.of(Kernel.lanczos(3)).scale(0.25).rotate(30).extent(Extent.SAME).apply(stripes);
    for (float value : reduced.read(new Box(15, 25, 20, 1))[0]) {
      assertThat(value).isCloseTo(0, within(0.005f));
    }
  }

  @Test
  void aPixelDoesNotDependOnTheBoxThatIsRead() {
    Random random = new Random(2);
    Plane turned = SHARPEN.rotate(-40).apply(plane(150, 120, (x, y) -> random.nextDouble()));
    assertThat(turned.read(new Box(0, 97, turned.width(), 1))[0]).isEqualTo(all(turned)[97]);
    assertThat(turned.read(new Box(71, 90, 9, 9))[3][4]).isFinite().isEqualTo(all(turned)[93][75]);
  }

  @Test
  void aSingularTransformIsRefused() {
    assertThatThrownBy(() -> SHARPEN.affine(1, 2, 0, 2, 4, 0)).isInstanceOf(UsageException.class);
  }

  private static float[][] all(Plane plane) {
    return plane.read(plane.bounds());
  }

  private static Plane plane(int width, int height, DoubleBinaryOperator value) {
    float[][] pixels = new float[height][width];
    for (int i = 0; i < width * height; i++) {
      int y = i / width;
      pixels[y][i % width] = (float) value.applyAsDouble(i % width, y);
    }
    return Plane.of(pixels);
  }
}
