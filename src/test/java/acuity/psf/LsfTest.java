package acuity.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class LsfTest {
  @Test
  void aGaussianHasItsClosedForms() {
    Lsf blur = Lsf.gaussian(1);
    assertThat(blur.transfer(blur.mtf50())).isCloseTo(0.5, within(1e-12));
    assertThat(blur.fwhm()).isCloseTo(2.35482, within(1e-5));
    assertThat(blur.eifov()).isCloseTo(2.668, within(1e-3));
    assertThat(blur.rer()).isCloseTo(0.382925, within(1e-6));
  }

  @Test
  void aGaussianCanBeNamedByItsNyquistValueOrItsFieldOfView() {
    assertThat(Lsf.ofNyquist(0.3).transfer(0.5)).isCloseTo(0.3, within(1e-12));
    assertThat(Lsf.ofEifov(1.4).eifov()).isCloseTo(1.4, within(1e-12));
  }

  @Property(tries = 30, seed = "1")
  void aTableOfAGaussianBehavesAsThatGaussian(
      @ForAll @DoubleRange(min = 0.3, max = 8) double sigma) {
    Lsf exact = Lsf.gaussian(sigma);
    Lsf table = Lsf.tabulated(exact::transfer, 1.0 / 512, 3);
    assertThat(table.sigma()).isCloseTo(sigma, withinPercentage(0.1));
    assertThat(table.fwhm()).isCloseTo(exact.fwhm(), withinPercentage(1e-4));
    assertThat(table.rer()).isCloseTo(exact.rer(), within(1e-6));
  }

  @Test
  void impossibleBlursAreRefused() {
    assertThatThrownBy(() -> Lsf.gaussian(Double.NaN)).hasMessageContaining("out of range");
    assertThatThrownBy(() -> Lsf.ofNyquist(1.2)).hasMessageContaining("between 0 and 1");
    assertThatThrownBy(() -> Lsf.tabulated(0.1, new double[] {1, 0.5}))
        .hasMessageContaining("Nyquist");
  }
}
