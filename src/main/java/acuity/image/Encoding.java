package acuity.image;

import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import java.util.function.DoubleUnaryOperator;

/** How stored values relate to light. Blur is linear in light, and only there. */
@Internal
public final class Encoding {
  public static final Encoding LINEAR = new Encoding("linear", v -> v, v -> v, Double.NaN);

  /** IEC 61966-2-1, as most photographs have it. */
  public static final Encoding SRGB =
      new Encoding(
          "srgb",
          v -> v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4),
          v -> v <= 0.04045 / 12.92 ? v * 12.92 : 1.055 * Math.pow(v, 1 / 2.4) - 0.055,
          Double.NaN);

  private final String name;
  private final DoubleUnaryOperator toLight;
  private final DoubleUnaryOperator fromLight;

  /** NaN where the type tells it. */
  private final double white;

  private Encoding(
      String name, DoubleUnaryOperator toLight, DoubleUnaryOperator fromLight, double white) {
    this.white = white;
    this.name = name;
    this.toLight = toLight;
    this.fromLight = fromLight;
  }

  /** Light is the stored value to this power. */
  public static Encoding gamma(double gamma) {
    return new Encoding(
        "gamma " + NumberText.exact(gamma),
        v -> Math.copySign(Math.pow(Math.abs(v), gamma), v),
        v -> Math.copySign(Math.pow(Math.abs(v), 1 / gamma), v),
        Double.NaN);
  }

  public Encoding withWhite(double value) {
    return new Encoding(name + ", white " + NumberText.exact(value), toLight, fromLight, value);
  }

  /** The stored value of white: the one given, or else the highest integer, or 1 for floats. */
  public double white(SampleType type) {
    return !Double.isNaN(white) ? white : type.isInteger() ? type.max() : 1;
  }

  /** Stored values as light. Black and white keep their values. */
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
    double top = white(type);
    return this == LINEAR ? source : Planes.map(source, v -> top * curve.applyAsDouble(v / top));
  }
}
