package acuity.io.text;

import acuity.image.AcuityException;
import acuity.image.NumberText;
import acuity.io.FileKind;
import acuity.io.OutputFile;
import acuity.io.OverwriteGuard;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One of Acuity's saved formats. All are JSON objects that begin with their format and version.
 *
 * @param version the one that is written. It and all before it are read
 * @param noun what a user calls such a file
 * @param maker the command that saves one
 */
public record VersionedJsonFormat(
    FileKind kind, String name, int version, String noun, String maker) {
  public static final int BYTES_TO_TELL_BY = 1024;

  public static JsonArray array(double[] values) {
    JsonArray array = new JsonArray();
    for (double value : values) {
      array.add(value);
    }
    return array;
  }

  /** For writing an older version, where that holds all there is to save. */
  public VersionedJsonFormat asVersion(int older) {
    return new VersionedJsonFormat(kind, name, older, noun, maker);
  }

  public void write(Path file, List<String> provenance, Consumer<JsonObject> contents) {
    OverwriteGuard.refuseOtherKind(file, kind);
    JsonObject json = new JsonObject();
    json.addProperty("format", name);
    json.addProperty("version", version);
    if (!provenance.isEmpty()) {
      JsonArray lines = new JsonArray();
      provenance.forEach(lines::add);
      json.add("provenance", lines);
    }
    contents.accept(json);
    String text = ResultJson.print(json) + "\n";
    if (text.length() > TextFiles.MAX_BYTES) {
      throw AcuityException.of(
          "%s would be too large to read back as a %s. Save less in one file.", file, noun);
    }
    OutputFile.writeText(file, text);
  }

  /**
   * Reads a file that may have only these {@code fields} beside its header. A faulty file, or one
   * of a newer version, is refused.
   */
  public <T> T read(Path file, Function<JsonFields, T> contents, String... fields) {
    String text = TextFiles.read(file);
    try {
      JsonFields json = JsonFields.parse(text);
      checkHeader(json);
      json.allowOnly(
          Stream.concat(Stream.of("format", "version", "provenance"), Stream.of(fields))
              .toArray(String[]::new));
      return contents.apply(json);
    } catch (AcuityException e) {
      throw new AcuityException("Cannot use " + file + " as a " + noun + ". " + e.getMessage(), e);
    }
  }

  private void checkHeader(JsonFields json) {
    if (!json.has("format") || !json.text("format").equals(name)) {
      throw AcuityException.of("Its format is not '%s': save one with %s.", name, maker);
    }
    double found = json.number("version");
    if (found > version) {
      throw AcuityException.of(
          "It has version %s and this release reads up to version %d, so update Acuity.",
          NumberText.exact(found), version);
    }
    if (found < 1 || found != Math.rint(found)) {
      throw json.wrong("version", "a whole number from 1 up");
    }
    if (json.has("provenance")) {
      json.texts("provenance");
    }
  }
}
