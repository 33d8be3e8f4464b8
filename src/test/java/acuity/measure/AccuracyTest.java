package acuity.measure;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.simulate.Optics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A short run of {@link Accuracy}. The limits are the errors of MTF Mapper 0.7.38. */
class AccuracyTest {
  private static Trials table(double cnr, int count) {
    Random random = new Random(7);
    return Trials.merge(
        Trials.blurs().values().stream()
            .map(kind -> Trials.run(kind, cnr, count, random))
            .toList());
  }

  @Test
  void beatsMtfMapperWithoutNoise() {
    Trials trials = table(Double.POSITIVE_INFINITY, 3);
    assertThat(trials.rms(Trials.Trial::mtf50)).isLessThan(0.0002);
    assertThat(trials.rms(Trials.Trial::nyquist)).isLessThan(0.0004);
  }

  @ParameterizedTest
  @CsvSource({"100, 0.0059, 0.005", "30, 0.0168, 0.018"})
  void beatsMtfMapperInNoiseWithHonestErrors(double cnr, double mtf50, double nyquist) {
    Trials trials = table(cnr, 12);
    assertThat(trials.rms(Trials.Trial::mtf50)).isLessThan(mtf50);
    assertThat(trials.rms(Trials.Trial::nyquist)).isLessThan(nyquist);
    assertThat(Math.abs(trials.bias(Trials.Trial::mtf50))).isLessThan(mtf50 / 3);
    assertThat(trials.coverage(Trials.Trial::mtf50)).isBetween(0.85, 0.99);
    assertThat(trials.coverage(Trials.Trial::nyquist)).isBetween(0.85, 0.99);
  }

  @Test
  void followsBlursForWhichItHasNoTerm() {
    Trials.otherBlurs()
        .forEach(
            (name, kind) -> {
              Trials trials = Trials.run(kind, Double.POSITIVE_INFINITY, 2, new Random(7));
              assertThat(trials.rms(Trials.Trial::mtf50)).as(name).isLessThan(0.0002);
              assertThat(trials.rms(Trials.Trial::nyquist)).as(name).isLessThan(0.0002);
            });
  }

  @ParameterizedTest
  @EnumSource(Optics.class)
  void barsOfKnownWidthGiveMtf50WithinThreePercent(Optics optics) {
    for (double width : new double[] {0.6, 2.5}) {
      assertThat(Trials.bars(optics.withMtf50(0.3), width, 2).trials())
          .allSatisfy(trial -> assertThat(trial.mtf50().value()).isBetween(-0.03, 0.03));
    }
  }

  static List<RealEdge> realEdges() {
    return RealEdge.all();
  }

  @ParameterizedTest
  @MethodSource("realEdges")
  void agreesWithOtherToolsOnRealEdges(RealEdge edge) {
    assertThat(edge.measure().mtf50().value())
        .isBetween(
            0.96 * Math.min(edge.sfrmat(), edge.mapper()),
            1.04 * Math.max(edge.sfrmat(), edge.mapper()));
  }
}
