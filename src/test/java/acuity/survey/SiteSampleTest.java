package acuity.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.measure.MeasureOptions;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SiteSampleTest {
  private static final int SIDE = 2100;
  private static final int PATCH = 420;
  private static final float[][] SHAPES = new Clutter(PATCH, 0.8, 1.2, 1).shapes(0.2).withNoise(1);

  @Test
  void stopsEarlyWhereEdgesAbound() {
    float[][] pixels = new float[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x += PATCH) {
        System.arraycopy(SHAPES[y % PATCH], 0, pixels[y], x, PATCH);
      }
    }
    assertThat(surveyed(pixels).sites()).hasSizeBetween(24, 96);
  }

  @Test
  void goesOnToEdgesThatOnlyTheLastPassReaches() {
    float[][] pixels = new float[SIDE][SIDE];
    Arrays.stream(pixels).forEach(row -> Arrays.fill(row, Float.NaN));
    for (int y = 0; y < PATCH; y++) {
      System.arraycopy(SHAPES[y], 0, pixels[y], SIDE - PATCH, PATCH);
    }
    assertThat(surveyed(pixels).blur().orElseThrow().basis()).isEqualTo("edges");
  }

  @Test
  void aSmallImageIsSurveyedInFull() {
    assertThat(surveyed(SHAPES).blur().orElseThrow().sigmaX())
        .isEqualTo(SurveyTest.survey(SHAPES).blur().orElseThrow().sigmaX());
  }

  /** The sampled survey, once it is seen to have found the true blur. */
  private static Survey surveyed(float[][] pixels) {
    Survey survey = Survey.sampled(Plane.of(pixels), MeasureOptions.defaults(), Progress.NONE);
    PooledBlur blur = survey.blur().orElseThrow();
    assertThat(blur.sigmaX().value()).isFinite().isCloseTo(0.8, withinPercentage(4));
    assertThat(blur.sigmaY().value()).isFinite().isCloseTo(1.2, withinPercentage(4));
    return survey;
  }
}
