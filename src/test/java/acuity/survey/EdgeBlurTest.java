package acuity.survey;

import static acuity.testing.Bounds.finite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.measure.Estimate;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.simulate.Optics;
import acuity.simulate.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeBlurTest {
  private static final Target EDGE = Target.edge().cnr(300);

  @ParameterizedTest
  @CsvSource({"1.2, 0.6, 45", "1, 0.8, -30", "2, 0.5, 70"})
  void findsATurnedEllipseAmongShadows(double major, double minor, double angle) {
    Clutter scene = new Clutter(300, major, minor, 1).turned(angle).texture(4, 8).shapes(0.4);
    EdgeBlur blur = EdgeBlur.of(SurveyTest.survey(scene.withNoise(1)).sites()).orElseThrow();
    assertThat(blur.covariance().majorAngle()).isCloseTo(angle, within(3.0));
    for (double direction = -90; direction < 180; direction += 15) {
      double truth = Psf.gaussian(major, minor, angle).along(direction).sigma();
      Estimate sigma = blur.sigma(direction);
      assertThat(sigma.value())
          .isCloseTo(truth, withinPercentage(4))
          .isCloseTo(truth, within(3 * finite(sigma.sd())));
      assertThat(blur.psf().along(direction).sigma())
          .isCloseTo(sigma.value(), withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 95", "25, -65", "10, 50"})
  void twoDirectionsGiveAnUprightBlurThatIsSeparable(double first, double second) {
    Target target = EDGE.blur(Psf.gaussian(0.8, 1));
    EdgeBlur blur = pooled(target.angle(first), target.angle(second));
    assertThat(blur.psf().isSeparable()).isTrue();
    assertThat(blur.sigmaX().value()).isCloseTo(0.8, withinPercentage(2));
    assertThat(blur.sigmaY().value()).isCloseTo(1, withinPercentage(4));
  }

  @Test
  void edgesOnTheDiagonalsGiveADiagonalBlur() {
    Target target = EDGE.blur(Psf.gaussian(1.2, 0.6, 45));
    EdgeBlur blur = pooled(target.angle(41), target.angle(-49));
    assertThat(blur.sigma(45).value()).isCloseTo(1.2, withinPercentage(2));
    assertThat(blur.sigma(-45).value()).isCloseTo(0.6, withinPercentage(2));
    assertThat(blur.doubts()).contains(EdgeDoubt.ROUGH);
  }

  @Test
  void theAirfieldIsDrawnThroughATurnedBlur() {
    Target scene = Target.scene().blur(Psf.gaussian(1.2, 0.7, 45)).cnr(150);
    EdgeBlur blur = pooled(scene);
    assertThat(blur.sigma(45).value()).isCloseTo(1.2, withinPercentage(5));
    assertThat(blur.sigma(-45).value()).isCloseTo(0.7, withinPercentage(5));
  }

  @Test
  void linesCountOnlyIfAnotherEstimateShowsThemThin() {
    Psf truth = Psf.gaussian(0.8);
    assertThat(EdgeBlur.of(lines(0.3))).isEmpty();
    assertThat(EdgeBlur.withThinLines(lines(0.3), truth).orElseThrow().doubts())
        .contains(EdgeDoubt.LINES);
    assertThat(EdgeBlur.withLines(lines(2))).isPresent();
    assertThat(EdgeBlur.withThinLines(lines(2), truth)).isEmpty();
  }

  @Test
  void aShapeIsKeptOnlyAsFarAsTheSitesShareIt() {
    Target tails = EDGE.blur(Psf.of(Lsf.tabulated(f -> Math.exp(-4 * f), 0.002, 3)));
    Target ringing = EDGE.blur(Optics.SHARPENED.withMtf50(0.17));
    Target plain = EDGE.blur(Psf.gaussian(1.1));
    List<Site> shared = sites(tails, tails.angle(20), tails.angle(80));
    double clean = departure(new PooledProfile(shared, 0.01, 0));
    assertThat(clean).isCloseTo(Math.sqrt(0.5) - Math.pow(0.5, 0.25), within(0.02));
    assertThat(departure(new PooledProfile(shared, 0.15, 0.15))).isBetween(clean / 2, 1e-4);

    List<Site> sharpened = sites(ringing, ringing.angle(20), ringing.angle(80));
    assertThat(departure(new PooledProfile(sharpened, 0.15, 0.15)))
        .isCloseTo(ringing.psf().x().transfer(0.085) - Math.pow(0.5, 0.25), within(0.01));
    assertThat(departure(new PooledProfile(sites(tails, ringing, plain), 0.05, 0)))
        .isCloseTo(0, within(0.005));
  }

  /** Each edge has a softness of its own, and one in ten has a rim that makes it read sharp. */
  @ParameterizedTest
  @ValueSource(ints = {4, 20})
  void theErrorAllowsForEdgesThatAreSoftInThemselves(int edges) {
    Random random = new Random(1);
    int scenes = 50;
    int within = 0;
    for (int scene = 0; scene < scenes; scene++) {
      List<EdgeReading> readings = new ArrayList<>();
      for (int i = 0; i < edges; i++) {
        double sigma = Math.hypot(0.8, 0.7 * random.nextDouble()) * (i % 10 == 9 ? 0.8 : 1);
        double noise = 0.03 * random.nextGaussian();
        readings.add(
            new EdgeReading(180 * random.nextDouble(), Math.log(sigma) + noise, 0.03, false));
      }
      BlurConsensus consensus = new BlurConsensus(readings);
      assertThat(consensus.error(0)).isBetween(0.0, 0.4);
      within +=
          Math.abs(Math.log(consensus.covariance().sigma(0) / 0.8)) < 2 * consensus.error(0)
              ? 1
              : 0;
    }
    assertThat(within).isGreaterThanOrEqualTo(scenes * 88 / 100);
  }

  /** How far a shape's MTF lies above a Gaussian's, at half of MTF50. */
  private static double departure(PooledProfile profile) {
    Lsf gaussian = Lsf.gaussian(1);
    return profile.ofAll(1).transfer(gaussian.mtf50() / 2)
        - gaussian.transfer(gaussian.mtf50() / 2);
  }

  private static List<Site> lines(double width) {
    return SurveyTest.survey(new Clutter(200, 0.8, 0.8, 1).bars(8, width).withNoise(1)).sites();
  }

  private static EdgeBlur pooled(Target... edges) {
    return EdgeBlur.of(sites(edges)).orElseThrow();
  }

  private static List<Site> sites(Target... edges) {
    return Stream.of(edges).flatMap(edge -> Survey.of(edge.render()).sites().stream()).toList();
  }
}
