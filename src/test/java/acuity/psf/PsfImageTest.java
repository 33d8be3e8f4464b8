package acuity.psf;

import static acuity.testing.Pixels.plane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class PsfImageTest {
  /** A point that lies off the image's centre, and between pixels. */
  private static Psf of(DoubleBinaryOperator shape) {
    return PsfImage.of(plane(40, 31, (x, y) -> shape.applyAsDouble(x - 15.3, y - 16)));
  }

  @Test
  void findsTheBlurOfEachAxis() {
    Psf image = of((x, y) -> 900 * Math.exp(-x * x / 2 - y * y / 8));
    assertThat(image.x().sigma()).isCloseTo(1, within(1e-3));
    assertThat(image.y().sigma()).isCloseTo(2, within(1e-3));
    assertThat(image.axisWarnings()).isEmpty();
  }

  @Test
  void warnsOfWhatItLeavesOut() {
    assertThat(of((x, y) -> Math.exp(-(x * x + x * y + y * y) / 4)).axisWarnings())
        .singleElement()
        .asString()
        .contains("not the product");
    assertThat(of((x, y) -> x < 0 ? 0 : Math.exp(-x / 2 - y * y)).axisWarnings())
        .singleElement()
        .asString()
        .contains("not symmetric");
  }

  @Test
  void refusesAnImageWithoutLight() {
    assertThatThrownBy(() -> of((x, y) -> 0)).hasMessageContaining("bright point");
    assertThatThrownBy(() -> of((x, y) -> Double.NaN)).hasMessageContaining("missing pixels");
  }
}
