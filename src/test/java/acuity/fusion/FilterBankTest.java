package acuity.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.image.plane.Plane;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FilterBankTest {
  @Test
  void theStoredCoefficientsMeetTheConstraintsOfTheirDesign() {
    double[] dyadic = FilterBank.DYADIC.low.taps();
    double[] rational = FilterBank.TWO_THIRDS.low.taps();
    assertThat(BankDesign.DYADIC.violations(dyadic)).containsOnly(new double[] {0}, within(1e-12));
    assertThat(BankDesign.TWO_THIRDS.violations(rational))
        .containsOnly(new double[] {0}, within(1e-12));
    assertThat(BankDesign.TWO_THIRDS.stopBandDb(rational)).isLessThan(-15);
    assertThat(rational).hasSize(21);
    assertThat(FilterBank.TWO_THIRDS.high.taps()).hasSize(11);
  }

  @ParameterizedTest
  @EnumSource(FilterBank.class)
  void aRampHasNoDetailsAndItsApproximationSharesItsCorner(FilterBank bank) {
    double[] ramp = IntStream.range(0, 90).asDoubleStream().toArray();
    assertThat(bank.high.analyse(ramp)[15]).isCloseTo(0, within(1e-10));
    double position = (15 + bank.low.first() + 0.5) * bank.ratio() - 0.5;
    assertThat(bank.low.analyse(ramp)[15] / Math.sqrt(bank.ratio()))
        .isCloseTo(position, within(1e-10));
  }

  @Property(tries = 40, seed = "1")
  void analysisAndSynthesisReturnAnyImage(
      @ForAll @IntRange(min = 1, max = 45) int width,
      @ForAll @IntRange(min = 1, max = 45) int height,
      @ForAll @Size(min = 1, max = 4) List<FilterBank> levels) {
    double[][] image = noise(width, height);
    Deque<WaveletSubbands> pyramid = new ArrayDeque<>();
    double[][] current = image;
    for (FilterBank bank : levels) {
      pyramid.push(WaveletSubbands.of(bank, current));
      current = pyramid.element().approximation();
    }
    for (WaveletSubbands level : pyramid) {
      current = level.synthesise(current);
    }
    for (int y = 0; y < height; y++) {
      assertThat(current[y]).containsExactly(image[y], within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(FilterBank.class)
  void theEnginesProjectionsEqualScalingTheDetailsThemselves(FilterBank bank) {
    double[] gains = {0.5, -1.5, 2};
    double[][] pan = noise(72, 72);
    WaveletSubbands bands = WaveletSubbands.of(bank, pan);
    for (int direction = 0; direction < gains.length; direction++) {
      for (double[] row : bands.details().get(direction)) {
        for (int x = 0; x < row.length; x++) {
          row[x] *= gains[direction];
        }
      }
    }
    double[] expected = bands.synthesise(bands.approximation())[36];

    float[][] floats = new float[72][72];
    for (int i = 0; i < 72 * 72; i++) {
      floats[i / 72][i % 72] = (float) pan[i / 72][i % 72];
    }
    Plane coarse = ArsisFusion.reduce(Plane.of(floats), bank, true, true);
    Plane result = ArsisFusion.complete(bank, coarse, Plane.of(floats), coarse, gains);
    float[] actual = result.read(result.bounds())[36];
    for (int x = 24; x < 48; x++) {
      assertThat((double) actual[x]).isCloseTo(expected[x], within(1e-3));
    }
  }

  private static double[][] noise(int width, int height) {
    Random random = new Random(1);
    return IntStream.range(0, height)
        .mapToObj(y -> random.doubles(width, 0, 255).toArray())
        .toArray(double[][]::new);
  }
}
