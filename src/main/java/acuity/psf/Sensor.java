package acuity.psf;

import acuity.image.Calibration;
import acuity.image.Internal;
import acuity.image.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The published blur of a satellite's bands. Immutable.
 *
 * <pre>{@code
 * Psf blur = Sensor.named("landsat-tm").psf("3");
 * }</pre>
 */
public final class Sensor {
  private static final Map<String, Sensor> PRESETS = load();

  private final String name;
  private final Map<String, Band> bands = new LinkedHashMap<>();

  /** A blur in the band's own pixels, and their size in metres if it is fixed. */
  private record Band(Psf psf, Calibration pixel) {}

  private Sensor(String name) {
    this.name = name;
  }

  /** The names that {@link #named} knows. */
  public static List<String> names() {
    return List.copyOf(PRESETS.keySet());
  }

  /**
   * The preset of this name, in any letter case.
   *
   * @throws UsageException if there is none
   */
  public static Sensor named(String name) {
    Sensor sensor = PRESETS.get(name.toLowerCase(Locale.ROOT));
    if (sensor == null) {
      throw UsageException.of(
          "There is no sensor '%s'. Give one of: %s.", name, String.join(", ", names()));
    }
    return sensor;
  }

  /** The names of the bands, in order. */
  public List<String> bands() {
    return List.copyOf(bands.keySet());
  }

  /** A band's blur on the sensor's own pixels. Band 3 may be named "3", "B3" or "B03". */
  public Psf psf(String band) {
    return band(band).psf();
  }

  /** A band's blur on an image's pixels, which are the sensor's own unless both sizes are known. */
  public Psf psf(String band, Calibration image) {
    Band own = band(band);
    Calibration pixel = pixel(band, image);
    if (!own.pixel().isKnown()) {
      return own.psf();
    }
    return Psf.gaussian(
        own.psf().x().sigma() * own.pixel().pixelWidth() / pixel.pixelWidth(),
        own.psf().y().sigma() * own.pixel().pixelHeight() / pixel.pixelHeight());
  }

  /** The size of a pixel in metres: the image's, or else the sensor's, or else unknown. */
  @Internal
  public Calibration pixel(String band, Calibration image) {
    return image.inMetres().orElse(band(band).pixel());
  }

  private Band band(String band) {
    Band found = bands.get(band.strip().toLowerCase(Locale.ROOT).replaceFirst("^b?0*", ""));
    if (found == null) {
      throw UsageException.of(
          "%s has no band '%s'. Give one of: %s.", name, band, String.join(", ", bands()));
    }
    return found;
  }

  private static Map<String, Sensor> load() {
    Map<String, Sensor> presets = new LinkedHashMap<>();
    try (InputStream table =
        Objects.requireNonNull(Sensor.class.getResourceAsStream("sensors.csv"))) {
      new String(table.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(",", -1))
          .forEach(cells -> presets.computeIfAbsent(cells[0], Sensor::new).add(cells));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return presets;
  }

  private void add(String[] cells) {
    double x = Double.parseDouble(cells[3]);
    double y = Double.parseDouble(cells[4]);
    Calibration pixel =
        cells[5].isEmpty()
            ? Calibration.NONE
            : new Calibration(Double.parseDouble(cells[5]), Double.parseDouble(cells[6]), "m");
    Psf psf =
        cells[2].equals("eifov")
            ? Psf.of(Lsf.ofEifov(x / pixel.pixelWidth()), Lsf.ofEifov(y / pixel.pixelHeight()))
            : Psf.of(Lsf.ofNyquist(x), Lsf.ofNyquist(y));
    for (String band : cells[1].split(" ", -1)) {
      bands.put(band, new Band(psf, pixel));
    }
  }
}
