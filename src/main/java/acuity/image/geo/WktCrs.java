package acuity.image.geo;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a coordinate system in well-known text, version 1 or 2, into GeoTIFF's keys. One with an
 * EPSG code is given by that code. Any other is quoted whole in a citation key, as ArcGIS does and
 * as GDAL reads it.
 */
public final class WktCrs {
  private static final String QUOTE = "ESRI PE String = ";

  /** GDAL reads no longer citation. */
  private static final int MOST_BYTES = 2399;

  private static final Pattern START = Pattern.compile("[A-Z_]++\\[");
  private static final Pattern OWN_CODE =
      Pattern.compile(
          "(?:AUTHORITY|\\bID)\\[\"EPSG\",\\s*+\"?(\\d{1,5})\"?(?:,[^\\[\\]]*+)?]\\s*+]$");
  private static final Pattern BARE_CODE = Pattern.compile("(?i)EPSG:(\\d{1,5})");
  private static final Pattern UNIT =
      Pattern.compile("\\b(?:LENGTH|ANGLE)?UNIT\\[\"[^\"]*+\",\\s*+(\\d++(?:\\.\\d++)?)");
  private static final Pattern HEIGHTS = Pattern.compile("\\bVERT(?:_?CS|CRS)\\[");

  private WktCrs() {}

  /** The keys for a text, or none if they cannot hold it or it is in another notation. */
  public static Optional<Crs> of(String text) {
    String wkt = text.strip().replaceAll("\\R\\s*+", "");
    Matcher bare = BARE_CODE.matcher(wkt);
    if (bare.matches()) {
      // Only the dataset tells the kind of a code, but these ranges hold one kind each.
      int code = Integer.parseInt(bare.group(1));
      boolean geographic = code >= 4120 && code <= 4326;
      boolean projected = (code >= 2000 && code <= 3800) || code == 3857 || code >= 20000;
      return geographic || projected ? coded(code, geographic) : Optional.empty();
    }
    if (!START.matcher(wkt).lookingAt()) {
      return Optional.empty();
    }
    Matcher own = OWN_CODE.matcher(wkt);
    boolean geographic = wkt.startsWith("GEOG");
    Optional<Crs> coded =
        (geographic || wkt.startsWith("PROJ")) && own.find()
            ? coded(Integer.parseInt(own.group(1)), geographic)
            : Optional.empty();
    return coded.or(() -> quoted(wkt));
  }

  private static Optional<Crs> coded(int code, boolean geographic) {
    if (code >= Crs.USER_DEFINED) {
      return Optional.empty();
    }
    return Optional.of(
        Crs.UNKNOWN
            .withKey(Crs.MODEL_TYPE, geographic ? Crs.GEOGRAPHIC : Crs.PROJECTED)
            .withKey(geographic ? Crs.GEOGRAPHIC_CRS : Crs.PROJECTED_CRS, code));
  }

  private static Optional<Crs> quoted(String wkt) {
    String citation = QUOTE + wkt + "|";
    int bytes = citation.getBytes(StandardCharsets.UTF_8).length;
    if (bytes > MOST_BYTES || wkt.contains("|")) {
      return Optional.empty();
    }
    List<Integer> keys = List.of(1, 1, 0, 1, Crs.PROJECTED_CITATION, Crs.TEXT_TAG, bytes, 0);
    Crs crs = new Crs(keys, List.of(), citation).withKey(Crs.MODEL_TYPE, Crs.USER_DEFINED);
    int unit = unit(wkt);
    return Optional.of(
        unit == EpsgUnits.UNKNOWN
            ? crs
            : crs.withKey(unit == EpsgUnits.DEGREE ? Crs.ANGULAR_UNIT : Crs.LINEAR_UNIT, unit));
  }

  /** The unit of the horizontal axes is the last one named before any heights. */
  private static int unit(String wkt) {
    double size =
        UNIT.matcher(HEIGHTS.split(wkt, 2)[0])
            .results()
            .map(found -> Double.parseDouble(found.group(1)))
            .reduce(0.0, (earlier, later) -> later);
    return Map.of(
            "1.000000", EpsgUnits.METRE,
            "0.304800", EpsgUnits.FOOT,
            "0.304801", EpsgUnits.SURVEY_FOOT,
            "0.017453", EpsgUnits.DEGREE)
        .getOrDefault(String.format(Locale.ROOT, "%.6f", size), EpsgUnits.UNKNOWN);
  }
}
