package acuity.command;

import acuity.filter.Blend;
import acuity.image.Calibration;
import acuity.image.GridMap;
import acuity.image.Plane;
import acuity.psf.Psf;
import acuity.psf.PsfField;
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
 * @param psf that of the whole image
 * @param metres the size of a pixel, known only with a sensor preset
 * @param entry what was chosen from a table; otherwise empty
 * @param field how it varies across the image, if it does
 */
record Band(String name, Psf psf, Calibration metres, String entry, Optional<PsfField> field) {
  static Band of(Psf psf) {
    return of("", psf, Calibration.NONE);
  }

  static Band of(String name, Psf psf, Calibration metres) {
    return new Band(name, psf, metres, "", Optional.empty());
  }

  /** The columns that say where the blur came from. */
  Row row() {
    Row row = name.isEmpty() ? Row.empty() : Row.empty().with("band", name);
    return entry.isEmpty() ? row : row.with("entry", entry);
  }

  /**
   * A restored plane: the one for the whole image's blur, or a blend of one for each local blur.
   *
   * @param toInput where the result's pixels lie in the input
   */
  Plane restored(Plane uniform, Function<Psf, Plane> local, GridMap toInput) {
    if (field.isEmpty()) {
      return uniform;
    }
    Map<Psf, Plane> made = new HashMap<>();
    List<Plane> nodes =
        field.get().blurs().stream().map(blur -> made.computeIfAbsent(blur, local)).toList();
    return new Blend(nodes, field.get().xs(), field.get().ys(), toInput);
  }
}
