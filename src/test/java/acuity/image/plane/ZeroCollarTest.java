package acuity.image.plane;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.image.SampleType;
import acuity.simulate.Target;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;

class ZeroCollarTest {
  private final Random random = new Random(1);

  @Test
  void aCornerThatIsCutAwayIsACollar() {
    assertThat(ZeroCollar.surrounds(plane((x, y) -> x + y < 40 ? 0 : 60 + random.nextInt(60))))
        .isTrue();
  }

  @Test
  void soAreZerosAlongTheTopOrTheBottom() {
    assertThat(ZeroCollar.surrounds(plane((x, y) -> y < 9 ? 0 : 60 + random.nextInt(60)))).isTrue();
    assertThat(ZeroCollar.surrounds(plane((x, y) -> y > 60 ? 0 : 60 + random.nextInt(60))))
        .isTrue();
  }

  @Test
  void soAreStripesThatMissTheCorners() {
    assertThat(
            ZeroCollar.surrounds(
                plane((x, y) -> (y + x / 6) % 20 > 14 ? 0 : 60 + random.nextInt(60))))
        .isTrue();
  }

  @Test
  void aClippedShadowIsNot() {
    assertThat(ZeroCollar.surrounds(plane((x, y) -> y < 9 ? 0 : y < 20 ? 2 : 150))).isFalse();
  }

  @Test
  void aBlurredEdgeAgainstBlackIsNot() {
    Plane edge = Plane.of(Target.edge().levels(0, 200).render());
    assertThat(ZeroCollar.surrounds(Planes.asStored(edge, SampleType.UINT8))).isFalse();
  }

  @Test
  void aDarkNoisyBackgroundIsNot() {
    assertThat(ZeroCollar.surrounds(plane((x, y) -> x < 4 ? 0 : random.nextInt(3)))).isFalse();
  }

  private static Plane plane(IntBinaryOperator value) {
    float[][] pixels = new float[80][80];
    for (int i = 0; i < 80 * 80; i++) {
      pixels[i / 80][i % 80] = value.applyAsInt(i % 80, i / 80);
    }
    return Plane.of(pixels);
  }
}
