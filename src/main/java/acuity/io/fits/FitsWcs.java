package acuity.io.fits;

import acuity.image.Calibration;
import acuity.image.GridMap;
import java.util.List;

/**
 * One world coordinate system in a header (Greisen and Calabretta, 2002). Before its projection, a
 * pixel p lies at CD · (p − CRPIX), where CD is either given or CDELT · PC.
 */
final class FitsWcs {
  /** The polynomial distortion of the SIP convention, in pixels from CRPIX. */
  private static final String SIP_TERMS = "[AB]P?_\\d+_\\d+";

  /** Other keys that refer to the pixel grid, by the conventions of observatories and cameras. */
  private static final String GRID_KEYS =
      "(CPDIS|CPERR|CQDIS|CQERR|DP|DQ|D2IM(DIS|ERR)?|LTV|CNPIX|AMD[XY]|PPO)\\d+|D2IMEXT|LTM\\d_\\d"
          + "|(CD|PC)00\\d00\\d|(DATA|TRIM|BIAS|CCD)SEC|[XY]PIX(EL)?SZ|PIXSCAL[E12]|SECPIX[12]?"
          + "|BAYERPAT|[AB]_DMAX";

  private final FitsCards cards;

  /** Empty for the main system, or the letter of an alternative one. */
  private final String letter;

  private FitsWcs(FitsCards cards, String letter) {
    this.cards = cards;
    this.letter = letter;
  }

  /** The size of a pixel, if both axes have a scale in the same unit. */
  static Calibration pixelSize(FitsCards cards) {
    FitsWcs wcs = new FitsWcs(cards, "");
    double width = Math.hypot(wcs.step(1, 1), wcs.step(2, 1));
    double height = Math.hypot(wcs.step(1, 2), wcs.step(2, 2));
    String unit = wcs.unit(1);
    boolean known =
        (wcs.has("CD") || cards.has("CDELT1"))
            && width > 0
            && height > 0
            && Double.isFinite(width + height)
            && !unit.matches("(?i)|pix(els?)?|linear")
            && unit.equals(wcs.unit(2));
    return known ? new Calibration(width, height, unit) : Calibration.NONE;
  }

  /**
   * Moves every system in a header onto another grid.
   *
   * @param map where the new pixels lie among the old ones, in the pixel coordinates of FITS
   * @return the keys that could not follow, and were removed
   */
  static List<String> move(FitsCards cards, GridMap map) {
    double shift = Math.abs(map.x0()) + Math.abs(map.y0());
    if (isUpright(map) && map.xx() == 1 && map.yy() == 1 && shift == 0) {
      return List.of();
    }
    cards.keys("(CRPIX[12]|CDELT[12]|CD[12]_[12])[A-Z]?").stream()
        .map(key -> key.replaceFirst(".*\\d", ""))
        .distinct()
        .forEach(letter -> new FitsWcs(cards, letter).moveTo(map));
    String stale = isUpright(map) ? GRID_KEYS : GRID_KEYS + "|[AB]P?_ORDER|" + SIP_TERMS;
    List<String> removed = cards.keys(stale);
    cards.remove(stale);
    if (removed.contains("A_ORDER")) {
      cards.keys("CTYPE[12]").forEach(k -> cards.setText(k, cards.text(k).replace("-SIP", "")));
    }
    for (String key : cards.keys(SIP_TERMS)) {
      String[] parts = key.split("_", -1);
      double term =
          Math.pow(map.xx(), Integer.parseInt(parts[1]))
              * Math.pow(map.yy(), Integer.parseInt(parts[2]));
      cards.set(key, cards.number(key, 0) * term / (key.startsWith("A") ? map.xx() : map.yy()));
    }
    return removed;
  }

  private static boolean isUpright(GridMap map) {
    return map.xy() == 0 && map.yx() == 0;
  }

  private void moveTo(GridMap map) {
    double x = cards.number("CRPIX1" + letter, 0);
    double y = cards.number("CRPIX2" + letter, 0);
    cards.set("CRPIX1" + letter, map.inverse().sourceX(x, y));
    cards.set("CRPIX2" + letter, map.inverse().sourceY(x, y));
    if (has("CD")) {
      multiply("CD", map);
    }
    if (!has("PC") && isUpright(map)) {
      // Beside CD, only old programs read CDELT.
      if (!has("CD") || cards.has("CDELT1" + letter)) {
        cards.set("CDELT1" + letter, delta(1) * map.xx());
        cards.set("CDELT2" + letter, delta(2) * map.yy());
      }
    } else if (has("PC") || !has("CD")) {
      multiply("PC", map);
    }
    if (!isUpright(map) && letter.isEmpty()) {
      cards.remove("CROTA[12]");
    }
  }

  /** Multiplies the first two columns of a matrix by the map's. */
  private void multiply(String matrix, GridMap map) {
    // The elements that are left out depend on whether any is given.
    FitsWcs before = new FitsWcs(new FitsCards(cards.lines()), letter);
    for (int i = 1; i <= 9; i++) {
      double first = before.element(matrix, i, 1);
      double second = before.element(matrix, i, 2);
      if (i <= 2 || first != 0 || second != 0) {
        cards.set(key(matrix, i, 1), first * map.xx() + second * map.yx());
        cards.set(key(matrix, i, 2), first * map.xy() + second * map.yy());
      }
    }
  }

  /** The change of world coordinate i from one pixel to the next along axis j. */
  private double step(int i, int j) {
    return has("CD") && !has("PC") ? element("CD", i, j) : delta(i) * element("PC", i, j);
  }

  private double element(String matrix, int i, int j) {
    if (has(matrix) || i > 2) {
      return cards.number(key(matrix, i, j), i == j && matrix.equals("PC") ? 1 : 0);
    }
    // The older way to give PC is an angle.
    double angle = Math.toRadians(letter.isEmpty() ? cards.number("CROTA2", 0) : 0);
    return i == j ? Math.cos(angle) : (i - j) * Math.sin(angle) * delta(j) / delta(i);
  }

  private double delta(int axis) {
    return cards.number("CDELT" + axis + letter, 1);
  }

  private boolean has(String matrix) {
    return !cards.keys(matrix + "\\d_\\d" + letter).isEmpty();
  }

  private String key(String matrix, int i, int j) {
    return matrix + i + "_" + j + letter;
  }

  /** Without CUNIT, a celestial axis is in degrees. For another, ImageJ takes CTYPE as the unit. */
  private String unit(int axis) {
    String unit = cards.text("CUNIT" + axis);
    String type = cards.text("CTYPE" + axis);
    boolean celestial = type.matches("(RA--|DEC-|.LON|.LAT|..LN|..LT)-.*");
    return unit.equals("um") ? "µm" : !unit.isEmpty() ? unit : celestial ? "deg" : type;
  }
}
