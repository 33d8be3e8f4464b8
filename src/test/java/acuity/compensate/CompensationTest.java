package acuity.compensate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.filter.Restoration;
import acuity.image.Progress;
import acuity.image.UsageException;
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
