package acuity.image;

import java.util.function.DoubleUnaryOperator;

/** How stored values relate to light. Blur is linear in light, and only there. */
@Internal
public final class Encoding {
  public static final Encoding LINEAR = new Encoding("linear", v -> v, v -> v);

  /** IEC 61966-2-1, as most photographs have it. */
  public static final Encoding SRGB =
      new Encoding(
          "srgb",
          v -> v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4),
          v -> v <= 0.04045 / 12.92 ? v * 12.92 : 1.055 * Math.pow(v, 1 / 2.4) - 0.055);

  private final String name;
  private final DoubleUnaryOperator toLight;
  private final DoubleUnaryOperator fromLight;

  private Encoding(String name, DoubleUnaryOperator toLight, DoubleUnaryOperator fromLight) {
    this.name = name;
    this.toLight = toLight;
    this.fromLight = fromLight;
  }

  /** Light is the stored value to this power. */
  public static Encoding gamma(double gamma) {
    return new Encoding(
        "gamma " + Numbers.exact(gamma),
        v -> Math.copySign(Math.pow(Math.abs(v), gamma), v),
        v -> Math.copySign(Math.pow(Math.abs(v), 1 / gamma), v));
  }

  /** Stored values as light. Black and white keep their values; a float's white is 1. */
  public Plane decode(Plane stored, SampleType type) {
    return convert(stored, type, toLight);
  }

  /** The inverse of {@link #decode}. */
  public Plane encode(Plane light, SampleType type) {
    return convert(light, type, fromLight);
  }

  @Override
  public String toString() {
    return name;
  }

  private Plane convert(Plane source, SampleType type, DoubleUnaryOperator curve) {
    double white = type.isInteger() ? type.max() : 1;
    return this == LINEAR
        ? source
        : Planes.map(source, v -> white * curve.applyAsDouble(v / white));
  }
}
