package acuity.compensate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.filter.Restoration;
import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.restore.RestorationKeys;
import acuity.restore.RestorationMethod;
import acuity.simulate.Target;
import acuity.survey.Survey;
import acuity.testing.WatchedProgress;
import java.util.concurrent.CancellationException;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompensationTest {
  private static final Img<FloatType> SCENE =
      Target.scene().blur(Psf.gaussian(1)).cnr(150).render();

  @ParameterizedTest
  @ValueSource(strings = {"mmse", "haze", "lucy"})
  void itFindsTheBlurAndSharpensWithinTheLimit(String method) {
    CompensationResult result = Compensation.standard().method(method).noiseLimitDb(6).apply(SCENE);
    assertThat(result.blur().x().sigma()).isCloseTo(1, withinPercentage(4));
    assertThat(result.isMeasured()).isTrue();
    assertThat(result.noiseGainDb()).isLessThanOrEqualTo(6.0001);
    double resurveyed = Survey.of(result.image()).blur().orElseThrow().mtf50X().value();
    assertThat(result.mtf50After().value())
        .isCloseTo(resurveyed, withinPercentage(6))
        .isGreaterThan(1.3 * 0.1874);
  }

  @Test
  void aGivenBlurGivesPredictionsOnTheFinerGrid() {
    CompensationResult result = Compensation.standard().blur(Psf.gaussian(1)).scale(2).apply(SCENE);
    assertThat(result.image().dimension(0)).isEqualTo(2 * SCENE.dimension(0));
    assertThat(result.isMeasured()).isFalse();
    assertThat(result.mtf50Before().sd()).isNaN();
  }

  @Test
  void anUncertainBlurIsUndoneNarrowerButJudgedAsItIs() {
    NarrowedBlur blur = new NarrowedBlur(Psf.gaussian(1, 2), 0.2);
    assertThat(blur.psf().y().sigma()).isCloseTo(2 * Math.exp(-0.14), within(1e-9));
    // A filter that does nothing leaves the blur that there is.
    assertThat(blur.left(blur.psf(), 0).y().sigma()).isCloseTo(2, within(1e-3));
    assertThat(blur.left(blur.psf(), 1).x().sigma()).isCloseTo(Math.exp(0.2), within(1e-3));
  }

  @Test
  void onlyAHaloThatIsSureIsUndone() {
    Psf halo = Psf.of(Lsf.tabulated(u -> (1 + 50 * u * u) * Math.exp(-15 * u * u), 0.001, 1));
    assertThat(new NarrowedBlur(halo, 0.01).psf().transfer(0.2, 0)).isBetween(1.6, 1.7);
    assertThat(new NarrowedBlur(halo, 0.15).psf().transfer(0.2, 0)).isCloseTo(1, within(1e-9));
  }

  @Test
  void anUnknownMethodIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> Compensation.standard().method("mms"))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("mmse", "lucy");
  }

  @Test
  void everyRestorationCanBeCancelled() {
    Progress cancelled = WatchedProgress.cancelledAfterChecks(0);
    for (RestorationMethod.Family family : RestorationMethod.Family.values()) {
      for (String name : RestorationMethod.names(family)) {
        Restoration method =
            RestorationMethod.named(name, family).create(Psf.gaussian(1), new RestorationKeys());
        assertThatThrownBy(() -> method.apply(SCENE, cancelled))
            .isInstanceOf(CancellationException.class);
      }
    }
    assertThatThrownBy(() -> Compensation.standard().apply(SCENE, cancelled))
        .isInstanceOf(CancellationException.class);
  }
}
