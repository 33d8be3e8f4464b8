package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.image.Numbers;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.TabulatedLsf;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Saves a blur as versioned JSON, and reads it back.
 *
 * <pre>{@code
 * PsfFile.write(Path.of("camera.json"), psf, List.of("chart.tif, the upper left edge"));
 * Psf again = PsfFile.read(Path.of("camera.json"));
 * }</pre>
 */
public final class PsfFile {
  private static final String FORMAT = "acuity-psf";
  private static final int VERSION = 1;
  private static final String GAUSSIAN = "gaussian";
  private static final String TABULATED = "tabulated";
  private static final int BYTES_TO_TELL_BY = 1024;

  private PsfFile() {}

  /** Writes a blur, with lines that tell a person what was measured. There may be none. */
  public static void write(Path file, Psf psf, List<String> provenance) {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", VERSION);
    if (!provenance.isEmpty()) {
      JsonArray lines = new JsonArray();
      provenance.forEach(lines::add);
      json.add("provenance", lines);
    }
    json.add("x", toJson(psf.x()));
    json.add("y", toJson(psf.y()));
    OutputFile.writeText(file, Json.print(json) + "\n");
  }

  /** Reads a blur. A file with any fault, or from a newer release, is refused. */
  public static Psf read(Path file) {
    String text = TextFiles.read(file);
    try {
      return toPsf(JsonFields.parse(text));
    } catch (AcuityException e) {
      throw new AcuityException("Cannot use " + file + " as a PSF file. " + e.getMessage(), e);
    }
  }

  /** Whether a file is for {@link #read}, being JSON and not an image. It may still be faulty. */
  @Internal
  public static boolean isPsfFile(Path file) {
    return TextFiles.decode(TextFiles.firstBytes(file, BYTES_TO_TELL_BY)).strip().startsWith("{");
  }

  private static JsonObject toJson(Lsf blur) {
    JsonObject json = new JsonObject();
    if (blur instanceof TabulatedLsf table) {
      JsonArray values = new JsonArray();
      Arrays.stream(table.values()).forEach(values::add);
      json.addProperty("model", TABULATED);
      json.addProperty("step", table.step());
      json.add("transfer", values);
    } else {
      json.addProperty("model", GAUSSIAN);
      json.addProperty("sigma", blur.sigma());
    }
    return json;
  }

  private static Psf toPsf(JsonFields json) {
    if (!json.has("format") || !json.text("format").equals(FORMAT)) {
      throw AcuityException.of("Its format is not '%s': save one with Measure MTF.", FORMAT);
    }
    double version = json.number("version");
    if (version > VERSION) {
      throw AcuityException.of(
          "It has version %s and this release reads version %d, so update Acuity.",
          Numbers.exact(version), VERSION);
    }
    if (version != VERSION) {
      throw json.wrong("version", "the number " + VERSION);
    }
    json.allowOnly("format", "version", "provenance", "x", "y");
    if (json.has("provenance")) {
      json.texts("provenance");
    }
    return Psf.of(toLsf(json.object("x")), toLsf(json.object("y")));
  }

  private static Lsf toLsf(JsonFields json) {
    return switch (json.text("model")) {
      case GAUSSIAN -> {
        json.allowOnly("model", "sigma");
        yield Lsf.gaussian(json.number("sigma"));
      }
      case TABULATED -> {
        json.allowOnly("model", "step", "transfer");
        yield Lsf.tabulated(json.number("step"), json.numbers("transfer"));
      }
      default -> throw json.wrong("model", GAUSSIAN + " or " + TABULATED);
    };
  }
}
