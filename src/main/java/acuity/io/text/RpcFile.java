package acuity.io.text;

import acuity.image.geo.Georeference;
import acuity.io.metadata.GdalMetadata.Item;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The sidecars that hold an RPC camera model: a .RPB file, or an _RPC.TXT file. */
public final class RpcFile {
  private static final int TERMS = 20;

  /** A field by its names in GDAL and _RPC.TXT, and in .RPB. */
  private record Field(String name, String inRpb, int count) {}

  /** In the order of {@link Georeference#rpc}. */
  private static final List<Field> FIELDS =
      List.of(
          new Field("ERR_BIAS", "ERRBIAS", 1),
          new Field("ERR_RAND", "ERRRAND", 1),
          new Field("LINE_OFF", "LINEOFFSET", 1),
          new Field("SAMP_OFF", "SAMPOFFSET", 1),
          new Field("LAT_OFF", "LATOFFSET", 1),
          new Field("LONG_OFF", "LONGOFFSET", 1),
          new Field("HEIGHT_OFF", "HEIGHTOFFSET", 1),
          new Field("LINE_SCALE", "LINESCALE", 1),
          new Field("SAMP_SCALE", "SAMPSCALE", 1),
          new Field("LAT_SCALE", "LATSCALE", 1),
          new Field("LONG_SCALE", "LONGSCALE", 1),
          new Field("HEIGHT_SCALE", "HEIGHTSCALE", 1),
          new Field("LINE_NUM_COEFF", "LINENUMCOEF", TERMS),
          new Field("LINE_DEN_COEFF", "LINEDENCOEF", TERMS),
          new Field("SAMP_NUM_COEFF", "SAMPNUMCOEF", TERMS),
          new Field("SAMP_DEN_COEFF", "SAMPDENCOEF", TERMS));

  /** A name, then a value up to the line's end or a list in brackets. */
  private static final Pattern ENTRY =
      Pattern.compile("\\b(\\w++)[ \\t]*+[=:]\\s*+(?:\\(([^()]*+)\\)|([^;\\n]*+))");

  private static final int MOST_ENTRIES = 1000;
  private static final String UNKNOWN_ERROR = "-1";

  private RpcFile() {}

  /** The paths that an image's camera model may have, in the order in which they are tried. */
  public static List<Path> candidates(Path image) {
    String stem = String.valueOf(image.getFileName()).replaceFirst("\\.[^.]*+$", "");
    return Stream.of(".RPB", ".rpb", "_RPC.TXT", "_rpc.txt", "_RPC.txt")
        .map(ending -> image.resolveSibling(stem + ending))
        .toList();
  }

  /** GDAL's item for the kind of sidecar: DigitalGlobe's or GeoEye's. */
  static Item kind(Path file) {
    boolean rpb = file.toString().toUpperCase(Locale.ROOT).endsWith(".RPB");
    return Item.ofScene("METADATATYPE", rpb ? "DG" : "GE");
  }

  static List<Double> read(Path file) throws IOException {
    Map<String, String> entries = new HashMap<>();
    Matcher entry = ENTRY.matcher(TextFiles.read(file));
    while (entries.size() < MOST_ENTRIES && entry.find()) {
      entries.put(
          entry.group(1).toUpperCase(Locale.ROOT), entry.group(entry.group(2) != null ? 2 : 3));
    }
    return model(entries);
  }

  /** The model's numbers, from its fields by either of their names. */
  static List<Double> model(Map<String, String> entries) throws IOException {
    List<Double> numbers = new ArrayList<>();
    for (Field field : FIELDS) {
      String absent = field.name().startsWith("ERR_") ? UNKNOWN_ERROR : "";
      String list = entries.getOrDefault(field.name(), entries.getOrDefault(field.inRpb(), absent));
      String[] listed = list.strip().split("[\\s,]++", field.count() + 1);
      for (int i = 0; i < field.count(); i++) {
        // _RPC.TXT has a line for each term, and may put a unit after a number.
        String term =
            entries.getOrDefault(field.name() + "_" + (i + 1), i < listed.length ? listed[i] : "");
        numbers.add(GdalAuxFile.number(field.name(), term.strip().split("\\s", 2)[0]));
      }
    }
    return List.copyOf(numbers);
  }
}
