package acuity.io;

import acuity.image.Calibration;
import acuity.image.Metadata;
import acuity.image.SampleType;
import java.util.OptionalDouble;
import net.algart.matrices.tiff.TiffException;
import net.algart.matrices.tiff.TiffIFD;

/** The tags of GeoTIFF and of GDAL. */
final class GeoTags {
  private static final int PIXEL_SCALE = 33550;
  private static final int TRANSFORMATION = 34264;
  private static final int KEY_DIRECTORY = 34735;
  private static final int NO_DATA = 42113;

  private static final int MODEL_TYPE_KEY = 1024;
  private static final int ANGULAR_UNIT_KEY = 2054;
  private static final int PROJECTED_CRS_KEY = 3072;
  private static final int LINEAR_UNIT_KEY = 3076;
  private static final int GEOGRAPHIC = 2;

  // EPSG codes.
  private static final int METRE = 9001;
  private static final int FOOT = 9002;
  private static final int SURVEY_FOOT = 9003;
  private static final int DEGREE = 9102;

  private GeoTags() {}

  /** Writers round the lowest float, a common no-data value, to fewer digits than tell it apart. */
  static OptionalDouble noData(TiffIFD tags, SampleType type) {
    OptionalDouble value = NoDataText.parse(tags.optValue(NO_DATA, String.class).orElse(null));
    boolean extreme =
        type == SampleType.FLOAT32
            && Math.abs(Math.abs(value.orElse(0)) / Float.MAX_VALUE - 1) < 1e-5;
    return extreme ? OptionalDouble.of(Math.copySign(Float.MAX_VALUE, value.orElseThrow())) : value;
  }

  /** The size of a pixel on the map. */
  static Calibration pixelSize(TiffIFD tags) throws TiffException {
    if (tags.get(PIXEL_SCALE) instanceof double[] scale && scale.length >= 2) {
      return ImageJScales.pixelSize(Math.abs(scale[0]), Math.abs(scale[1]), unit(tags));
    }
    if (tags.get(TRANSFORMATION) instanceof double[] m && m.length == 16) {
      return ImageJScales.pixelSize(Math.hypot(m[0], m[4]), Math.hypot(m[1], m[5]), unit(tags));
    }
    return Calibration.NONE;
  }

  static void write(TiffIFD tags, Metadata image) {
    image.noData().ifPresent(value -> tags.put(NO_DATA, NoDataText.format(value)));
  }

  private static String unit(TiffIFD tags) throws TiffException {
    int crs = key(tags, PROJECTED_CRS_KEY, 0);
    boolean utmOrPolar = crs >= 32601 && crs <= 32761;
    int code =
        key(tags, MODEL_TYPE_KEY, 0) == GEOGRAPHIC
            ? key(tags, ANGULAR_UNIT_KEY, DEGREE)
            : key(tags, LINEAR_UNIT_KEY, utmOrPolar ? METRE : 0);
    return switch (code) {
      case METRE -> "m";
      case FOOT, SURVEY_FOOT -> "ft";
      case DEGREE -> "degree";
      default -> "unit";
    };
  }

  /** After a header of four numbers, each key has its id, a tag or 0, a count, and its value. */
  private static int key(TiffIFD tags, int id, int otherwise) throws TiffException {
    int[] keys = tags.getIntArray(KEY_DIRECTORY);
    for (int i = 4; keys != null && i + 3 < keys.length; i += 4) {
      if (keys[i] == id && keys[i + 1] == 0) {
        return keys[i + 3];
      }
    }
    return otherwise;
  }
}
