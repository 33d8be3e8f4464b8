package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.io.text.JsonFields;
import acuity.io.text.TextFiles;
import acuity.io.text.VersionedJsonFormat;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.TabulatedLsf;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Saves a blur as versioned JSON, and reads it back.
 *
 * <pre>{@code
 * PsfFile.write(Path.of("camera.json"), psf, List.of("chart.tif, the upper left edge"));
 * Psf again = PsfFile.read(Path.of("camera.json"));
 * }</pre>
 *
 * <p>Lengths are in pixels, and frequencies in cycles per pixel. {@code docs/file-formats.md}
 * defines the format. These methods may be called from several threads at once.
 */
public final class PsfFile {
  private static final VersionedJsonFormat FORMAT =
      new VersionedJsonFormat("acuity-psf", 1, "PSF file", "Measure MTF");
  private static final String GAUSSIAN = "gaussian";
  private static final String TABULATED = "tabulated";

  /** The limit on a table's sigma, highest MTF and last frequency, far beyond any real blur's. */
  private static final int MOST = 2000;

  private PsfFile() {}

  /**
   * Writes a blur. The file gets its name only when it is complete.
   *
   * @param file the JSON file to write or replace
   * @param psf the blur
   * @param provenance lines that tell a person what was measured; may be empty
   * @throws AcuityException if the file cannot be written, or holds another of Acuity's formats
   */
  public static void write(Path file, Psf psf, List<String> provenance) {
    FORMAT.write(file, provenance, json -> put(json, psf));
  }

  /**
   * Reads a blur.
   *
   * @param file a file from {@link #write}, or from the {@code save} key of Measure MTF
   * @throws AcuityException if the file is missing, has any fault, or has a newer format version
   */
  public static Psf read(Path file) {
    return FORMAT.read(file, PsfFile::toPsf, "x", "y");
  }

  /** Whether a file looks like JSON and not an image. {@link #read} may still refuse it. */
  @Internal
  public static boolean isPsfFile(Path file) {
    String start =
        TextFiles.decode(FileHeader.firstBytes(file, VersionedJsonFormat.BYTES_TO_TELL_BY));
    return start.strip().startsWith("{") || start.contains('"' + FORMAT.name());
  }

  static void put(JsonObject json, Psf psf) {
    json.add("x", toJson(psf.x()));
    json.add("y", toJson(psf.y()));
  }

  static Psf toPsf(JsonFields json) {
    return Psf.of(toLsf(json.object("x")), toLsf(json.object("y")));
  }

  private static JsonObject toJson(Lsf blur) {
    JsonObject json = new JsonObject();
    if (blur instanceof TabulatedLsf table) {
      json.addProperty("model", TABULATED);
      json.addProperty("step", table.step());
      json.add("transfer", VersionedJsonFormat.array(table.values()));
    } else {
      json.addProperty("model", GAUSSIAN);
      json.addProperty("sigma", blur.sigma());
    }
    return json;
  }

  private static Lsf toLsf(JsonFields json) {
    return switch (json.text("model").strip().toLowerCase(Locale.ROOT)) {
      case GAUSSIAN -> {
        json.allowOnly("model", "sigma");
        yield Lsf.gaussian(json.number("sigma"));
      }
      case TABULATED -> {
        json.allowOnly("model", "step", "transfer");
        yield toTable(json);
      }
      default -> throw json.wrong("model", GAUSSIAN + " or " + TABULATED);
    };
  }

  private static Lsf toTable(JsonFields json) {
    TabulatedLsf table = Lsf.tabulated(json.number("step"), json.numbers("transfer"));
    if (!(table.cutoff() <= MOST
        && table.sigma() <= MOST
        && Arrays.stream(table.values()).allMatch(value -> Math.abs(value) <= MOST))) {
      throw json.wrong(
          "transfer",
          "a blur whose sigma, highest MTF and last frequency are each at most " + MOST);
    }
    return table;
  }
}
