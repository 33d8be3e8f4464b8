package acuity.image.geo;

import java.util.List;

/**
 * A coordinate reference system as GeoTIFF's keys give it. Acuity passes them on, and reads few.
 *
 * @param keys a header of four numbers, then for each key its id, a tag or 0, a count and a value
 */
public record Crs(List<Integer> keys, List<Double> numbers, String text) {
  public static final Crs UNKNOWN = new Crs(List.of(), List.of(), "");

  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC_CRS = 2048;
  private static final int ANGULAR_UNIT = 2054;
  private static final int PROJECTED_CRS = 3072;
  private static final int LINEAR_UNIT = 3076;
  private static final int GEOGRAPHIC = 2;
  private static final int PIXEL_IS_POINT = 2;

  // EPSG codes.
  private static final int METRE = 9001;
  private static final int FOOT = 9002;
  private static final int SURVEY_FOOT = 9003;
  private static final int DEGREE = 9102;
  private static final int USER_DEFINED = 32767;

  /** The raster coordinate of the first pixel's centre: ½, or 0 if pixels are points. */
  public double firstCentre() {
    return key(RASTER_TYPE, 0) == PIXEL_IS_POINT ? 0 : 0.5;
  }

  /** The system's EPSG code, or 0 if it has none. */
  public int epsg() {
    int code = key(isGeographic() ? GEOGRAPHIC_CRS : PROJECTED_CRS, 0);
    return code == USER_DEFINED ? 0 : code;
  }

  public String unit() {
    boolean utmOrPolar = epsg() >= 32601 && epsg() <= 32761;
    int code =
        isGeographic() ? key(ANGULAR_UNIT, DEGREE) : key(LINEAR_UNIT, utmOrPolar ? METRE : 0);
    return switch (code) {
      case METRE -> "m";
      case FOOT, SURVEY_FOOT -> "ft";
      case DEGREE -> "degree";
      default -> "unit";
    };
  }

  private boolean isGeographic() {
    return key(MODEL_TYPE, 0) == GEOGRAPHIC;
  }

  private int key(int id, int otherwise) {
    for (int i = 4; i + 3 < keys.size(); i += 4) {
      if (keys.get(i) == id && keys.get(i + 1) == 0) {
        return keys.get(i + 3);
      }
    }
    return otherwise;
  }
}
