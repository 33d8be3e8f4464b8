package acuity.image;

import java.util.Locale;
import java.util.Optional;

/** The size of a pixel, in {@code unit}. */
public record Calibration(double pixelWidth, double pixelHeight, String unit) {
  /** That of an image with no known pixel size. */
  public static final Calibration NONE = new Calibration(1, 1, "pixel");

  public boolean isKnown() {
    return !unit.equals(NONE.unit);
  }

  /** The same size in metres, if it is in a unit of maps. */
  @Internal
  public Optional<Calibration> inMetres() {
    double metres =
        switch (unit.toLowerCase(Locale.ROOT)) {
          case "m", "meter", "meters", "metre", "metres" -> 1;
          case "km" -> 1000;
          case "ft" -> 0.3048;
          default -> 0;
        };
    return metres == 0
        ? Optional.empty()
        : Optional.of(new Calibration(pixelWidth * metres, pixelHeight * metres, "m"));
  }
}
