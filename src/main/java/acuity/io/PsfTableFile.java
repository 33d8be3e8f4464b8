package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.Internal;
import acuity.io.text.JsonFields;
import acuity.io.text.TextFiles;
import acuity.io.text.VersionedJsonFormat;
import acuity.psf.Psf;
import acuity.psf.PsfTable;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Saves a table of blurs as versioned JSON, and reads it back. */
@Internal
public final class PsfTableFile {
  private static final VersionedJsonFormat FORMAT =
      new VersionedJsonFormat(
          FileKind.PSF_TABLE, "acuity-psf-table", PsfJson.VERSION, "PSF table", "Survey MTF");
  private static final int MAX_REGIONS = 256;

  private PsfTableFile() {}

  /** Whether a file of JSON says that it is a table. It may still be faulty. */
  public static boolean isTable(Path file) {
    return TextFiles.read(file).contains('"' + FORMAT.name() + '"');
  }

  public static void write(Path file, PsfTable table) {
    JsonArray entries = new JsonArray();
    table.entries().forEach(entry -> entries.add(toJson(entry)));
    Stream<Psf> blurs =
        table.entries().stream()
            .flatMap(
                entry ->
                    Stream.concat(Stream.of(entry.whole()), entry.regions().values().stream()));
    FORMAT
        .asVersion(PsfJson.versionFor(blurs))
        .write(file, List.of(), json -> json.add("entries", entries));
  }

  public static PsfTable read(Path file) {
    return FORMAT.read(
        file,
        json -> new PsfTable(json.objects("entries").stream().map(PsfTableFile::toEntry).toList()),
        "entries");
  }

  private static JsonObject toJson(PsfTable.Entry entry) {
    JsonObject json = new JsonObject();
    json.addProperty("band", entry.band());
    json.addProperty("label", entry.label());
    entry.date().ifPresent(date -> json.addProperty("date", date.toString()));
    put(json, entry.image(), entry.whole());
    JsonArray regions = new JsonArray();
    entry.regions().forEach((box, psf) -> regions.add(put(new JsonObject(), box, psf)));
    json.add("regions", regions);
    return json;
  }

  private static JsonObject put(JsonObject json, Box box, Psf psf) {
    JsonArray corner = new JsonArray();
    IntStream.of(box.x(), box.y(), box.width(), box.height()).forEach(corner::add);
    json.add("box", corner);
    PsfJson.put(json, psf);
    return json;
  }

  private static PsfTable.Entry toEntry(JsonFields json) {
    json.allowOnly(PsfJson.fieldsWith("band", "label", "date", "box", "regions"));
    Map<Box, Psf> regions = new LinkedHashMap<>();
    for (JsonFields region : json.objects("regions")) {
      region.allowOnly(PsfJson.fieldsWith("box"));
      regions.put(toBox(region), PsfJson.toPsf(region));
    }
    if (regions.size() > MAX_REGIONS) {
      throw AcuityException.of("An entry has more than %d regions.", MAX_REGIONS);
    }
    return new PsfTable.Entry(
        json.text("band"),
        json.text("label"),
        toDate(json),
        toBox(json),
        PsfJson.toPsf(json),
        regions);
  }

  private static Optional<LocalDate> toDate(JsonFields json) {
    try {
      return json.has("date") ? Optional.of(LocalDate.parse(json.text("date"))) : Optional.empty();
    } catch (DateTimeParseException e) {
      throw json.wrong("date", "a date such as 2024-03-31");
    }
  }

  private static Box toBox(JsonFields json) {
    double[] box = json.numbers("box");
    if (box.length != 4 || Arrays.stream(box).anyMatch(n -> n < 0 || n != (int) n)) {
      throw json.wrong("box", "x, y, width and height in whole pixels");
    }
    return new Box((int) box[0], (int) box[1], (int) box[2], (int) box[3]);
  }
}
