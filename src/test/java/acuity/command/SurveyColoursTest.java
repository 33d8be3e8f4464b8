package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.Raster;
import acuity.report.Row;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A photograph has one blur, unless its colours clearly differ. */
class SurveyColoursTest {
  private static final Raster RED = scene(0.8, 1);
  private static final Raster GREEN = scene(0.8, 2);

  @Test
  void coloursThatDifferByNoiseShareOneBlur() {
    Raster photograph = SmallImages.rgb(RED, GREEN, scene(0.8, 3));
    List<Row> rows = Run.of("survey", photograph).rows();
    assertThat(rows).extracting(row -> row.text("channel")).containsExactly("red", "green", "blue");
    assertThat(rows)
        .extracting(row -> row.number("sigma_x"))
        .containsOnly(rows.get(0).number("sigma_x"));
    assertThat(rows.get(2).number("sigma_x")).isCloseTo(0.8, withinPercentage(4));
    assertThat(Run.of("survey channel=3", photograph).number("sigma_x"))
        .isNotEqualTo(rows.get(2).number("sigma_x"))
        .isCloseTo(0.8, withinPercentage(4));
  }

  @Test
  void aSlightDifferenceIsSharedHoweverPreciseTheEdges() {
    List<Row> rows = Run.of("survey", SmallImages.rgb(RED, GREEN, scene(0.85, 3))).rows();
    assertThat(rows.get(2).number("sigma_x"))
        .isEqualTo(rows.get(1).number("sigma_x"))
        .isCloseTo(0.8, withinPercentage(4));
  }

  @Test
  void aSofterColourKeepsItsOwn() {
    List<Row> rows = Run.of("survey", SmallImages.rgb(RED, GREEN, scene(0.9, 3))).rows();
    assertThat(rows.get(1).number("sigma_x")).isCloseTo(0.8, withinPercentage(4));
    assertThat(rows.get(2).number("sigma_x")).isCloseTo(0.9, withinPercentage(4));
  }

  private static Raster scene(double sigma, int seed) {
    return Run.simulate("target=scene cnr=150 sigma=" + sigma + " seed=" + seed);
  }
}
