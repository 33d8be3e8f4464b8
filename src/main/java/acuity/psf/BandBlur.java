package acuity.psf;

import acuity.image.Calibration;
import acuity.image.GridMap;
import acuity.image.Internal;
import acuity.image.plane.BlendedPlane;
import acuity.image.plane.Plane;
import acuity.report.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The blur of one band.
 *
 * @param name the band's name in a sensor preset or a table; otherwise empty
 * @param psf the blur of the whole image
 * @param metres the size of a pixel, known only with a sensor preset
 * @param enlargement the sensor's own pixel size over the image's; 1 unless both are known
 * @param entry what was chosen from a table; otherwise empty
 * @param field how it varies across the image, if it does
 */
@Internal
public record BandBlur(
    String name,
    Psf psf,
    Calibration metres,
    double enlargement,
    String entry,
    Optional<PsfField> field) {
  /** A blur that does not come from a sensor preset. */
  public BandBlur(
      String name, Psf psf, Calibration metres, String entry, Optional<PsfField> field) {
    this(name, psf, metres, 1, entry, field);
  }

  public static BandBlur of(Psf psf) {
    return new BandBlur("", psf, Calibration.NONE, "", Optional.empty());
  }

  /** A sensor's band on the pixels of an image. */
  public static BandBlur of(Sensor sensor, String band, Calibration image) {
    Psf psf = sensor.psf(band, image);
    double enlargement = psf.x().sigma() / sensor.psf(band).x().sigma();
    return new BandBlur(
        band.strip(), psf, sensor.pixel(band, image), enlargement, "", Optional.empty());
  }

  /** The columns that say where the blur came from. */
  public Row row() {
    Row row = name.isEmpty() ? Row.empty() : Row.empty().with("band", name);
    return entry.isEmpty() ? row : row.with("entry", entry);
  }

  /**
   * A restored plane: the one for the whole image's blur, or a blend of one for each local blur.
   *
   * @param toInput where the result's pixels lie in the input
   */
  public Plane restored(Plane uniform, Function<Psf, Plane> local, GridMap toInput) {
    if (field.isEmpty()) {
      return uniform;
    }
    Map<Psf, Plane> made = new HashMap<>();
    List<Plane> nodes =
        field.get().blurs().stream().map(blur -> made.computeIfAbsent(blur, local)).toList();
    return new BlendedPlane(nodes, field.get().xs(), field.get().ys(), toInput);
  }
}
