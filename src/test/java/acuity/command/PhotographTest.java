package acuity.command;

import static acuity.image.SampleType.UINT16;
import static acuity.image.SampleType.UINT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.psf.Lsf;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Edges as cameras store them. Each has a σ of 1. */
class PhotographTest {
  @Test
  void twelveBitsInSixteenNeedTheirWhiteLevel() {
    Raster edge = srgb(UINT16, 4095);
    assertThat(Run.of("measure encoding=srgb", edge).warnings)
        .singleElement()
        .asString()
        .contains("give it with white");
    Run told = Run.of("measure encoding=srgb white=4095", edge);
    assertThat(told.warnings).isEmpty();
    assertThat(told.number("sigma")).isCloseTo(1, within(0.001));
  }

  @Test
  void theCoarseLevelsOfABrightSideAreNoClipping() {
    assertThat(Run.of("measure encoding=srgb", srgb(UINT8, 255)).warnings).isEmpty();
  }

  @Test
  void aSideThatIsWhollyClippedBelowTheTypesLimitIsStillFound() {
    Random random = new Random(1);
    Raster edge =
        SmallImages.of(
            UINT16,
            40,
            30,
            (x, y) -> Math.min(4095, 7000 * light(x + 44, y + 49) + 15 * random.nextGaussian()));
    assertThat(Run.of("measure", edge).warnings).anyMatch(text -> text.contains("clipped at 4095"));
  }

  @Test
  void aPitchGivesCyclesPerMillimetre() {
    Run run = Run.of("measure pitch=4", Run.simulate("sigma=1"));
    assertThat(run.number("nyquist_per_unit")).isCloseTo(125, within(1e-9));
    assertThat(run.rows().get(0).text("unit")).isEqualTo("mm");
  }

  private static Raster srgb(SampleType type, double white) {
    Random random = new Random(1);
    return SmallImages.of(
        type,
        128,
        128,
        (x, y) ->
            white
                * (1.055 * Math.pow(light(x, y) + 0.002 * random.nextGaussian(), 1 / 2.4) - 0.055));
  }

  private static double light(double x, double y) {
    return 0.05 + 0.65 * Lsf.gaussian(1).edge((x - 64) * Math.cos(0.1) + (y - 64) * Math.sin(0.1));
  }
}
