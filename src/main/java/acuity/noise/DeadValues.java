package acuity.noise;

import acuity.noise.NoiseSample.Tile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Finds the values of pixels that have lost their noise: clipping, a collar or a fill. */
final class DeadValues {
  private static final int PATCH = 4;

  /**
   * Constant patches at so many levels, over such a part of the area, are a drawing and no fill.
   */
  private static final int LEVELS_OF_A_DRAWING = 3;

  private static final double AREA_OF_A_DRAWING = 0.2;
  private static final int MAX_FILLS = 8;

  /** The part of a constant area that is lone pixels of another value, if it is noise. */
  private static final double MIN_SPECKS = 0.005;

  private DeadValues() {}

  /** Takes the ascending levels of the sample. JPEG makes constant patches of its own. */
  static float[] of(NoiseSample sample, float[] levels, boolean compressed) {
    float lowest = levels[0];
    float highest = levels[levels.length - 1];
    Map<Float, Double> areas = constantAreas(sample);
    Set<Float> dead = new HashSet<>(areas.keySet());
    areas.remove(lowest);
    areas.remove(highest);
    double area = areas.values().stream().mapToDouble(part -> part).sum();
    if (compressed
        || areas.size() > MAX_FILLS
        || (areas.size() >= LEVELS_OF_A_DRAWING && area > AREA_OF_A_DRAWING)) {
      dead.removeAll(areas.keySet());
    }
    dead.removeIf(value -> isRoundedNoise(sample, value));
    dead.add(highest);
    float[] values = new float[dead.size()];
    int count = 0;
    for (float value : dead) {
      values[count++] = value;
    }
    return values;
  }

  /** The part of all patches that are constant at each value. */
  private static Map<Float, Double> constantAreas(NoiseSample sample) {
    Map<Float, Double> areas = new HashMap<>();
    for (Tile tile : sample.tiles()) {
      int[] columns = NoiseSample.starts(tile.width(), PATCH);
      int[] rows = NoiseSample.starts(tile.height(), PATCH);
      double part = 1.0 / rows.length / columns.length / sample.tiles().size();
      for (int y : rows) {
        for (int x : columns) {
          if (isConstant(tile.pixels(), x, y)) {
            areas.merge(tile.pixels()[y][x], part, Double::sum);
          }
        }
      }
    }
    return areas;
  }

  private static boolean isConstant(float[][] pixels, int x, int y) {
    for (int j = 0; j < PATCH; j++) {
      for (int i = 0; i < PATCH; i++) {
        if (pixels[y + j][x + i] != pixels[y][x]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Faint noise that was rounded leaves constant patches too, but with specks in them. */
  private static boolean isRoundedNoise(NoiseSample sample, float value) {
    int all = 0;
    int specks = 0;
    for (Tile tile : sample.tiles()) {
      float[][] p = tile.pixels();
      for (int y = 1; y < tile.height() - 1; y++) {
        for (int x = 1; x < tile.width() - 1; x++) {
          boolean surrounded =
              p[y][x - 1] == value
                  && p[y][x + 1] == value
                  && p[y - 1][x] == value
                  && p[y + 1][x] == value;
          all += surrounded ? 1 : 0;
          specks += surrounded && Float.isFinite(p[y][x]) && p[y][x] != value ? 1 : 0;
        }
      }
    }
    return specks > MIN_SPECKS * all;
  }
}
