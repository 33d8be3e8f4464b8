package acuity.testing;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * AssertJ takes NaN to be equal to NaN and greater than every number. So put {@code isFinite()}
 * before {@code isGreaterThan} and before comparing two results, and pass a computed upper bound
 * through {@link #finite}.
 */
public final class Bounds {
  private Bounds() {}

  /** The bound itself, once it is known to be a number that an assertion can fail against. */
  public static double finite(double bound) {
    assertThat(bound).as("a computed bound").isFinite();
    return bound;
  }
}
