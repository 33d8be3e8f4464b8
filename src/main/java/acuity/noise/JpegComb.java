package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import acuity.image.render.Cancellation;
import acuity.noise.NoiseSample.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Finds JPEG compression in decoded pixels, even cropped and saved in another format: on the right
 * grid of blocks, each DCT coefficient lies near the multiples of its quantisation step.
 */
final class JpegComb {
  /** The three lowest coefficients, then higher ones, whose steps show when theirs are 1. */
  private static final int[] COEFFICIENTS = {1, 8, 9, 3, 24, 18, 19, 26, 27, 4, 32};

  /** Their steps in the example table of ITU-T T.81, which most encoders scale. */
  private static final int[] USUAL_STEPS = {11, 12, 12, 16, 14, 16, 24, 22, 29, 24, 18};

  private static final int LOWEST = 3;
  private static final double USUAL_LOWEST_STEP = 35.0 / 3;
  private static final int MAX_STEP = 128;
  private static final int BLOCKS_TO_FIND_GRID = 128;
  private static final int BLOCKS_TO_READ_STEPS = 1024;

  /** A comb needs this mean of cos(2π coefficient / step), and so many standard errors of it. */
  private static final double MIN_CONTRAST = 0.25;

  private static final double SIGNIFICANT = 5;

  /** Coefficients are counted in bins of 1/8. */
  private static final int BINS = 8;

  private static final double[][] COSINES = new double[MAX_STEP + 1][];

  static {
    for (int step = 2; step <= MAX_STEP; step++) {
      int period = step * BINS;
      COSINES[step] = new double[period];
      Arrays.setAll(COSINES[step], bin -> Math.cos(2 * Math.PI * bin / period));
    }
  }

  private JpegComb() {}

  /** The mean step of the three lowest coefficients in 8-bit levels, or 0 if there is no comb. */
  static double stepOf(NoiseSample sample) {
    double step = stepOn(sample, 0);
    return step > 0 ? step : stepOn(sample, likeliestGrid(sample));
  }

  /**
   * The grid, as {@code 8 y + x} of its first block, on which the coefficients of the finer half
   * are smallest in the geometric mean: compression has set most of them to 0.
   */
  private static int likeliestGrid(NoiseSample sample) {
    List<Place> places = places(sample, 0, 2 * SIDE - 1, BLOCKS_TO_FIND_GRID);
    BlockDct dct = new BlockDct();
    double[] sums = new double[AREA];
    for (Place place : places) {
      Cancellation.check();
      for (int grid = 0; grid < AREA; grid++) {
        double[] block = dct.of(place.pixels, place.x + grid % SIDE, place.y + grid / SIDE);
        double product = 1;
        for (int k = 2 * SIDE; k < AREA; k++) {
          product *= 0.3 + Math.abs(block[k]);
        }
        sums[grid] += Math.log(product);
      }
    }
    int best = 0;
    for (int grid = 1; grid < AREA; grid++) {
      best = sums[grid] < sums[best] ? grid : best;
    }
    return best;
  }

  private static double stepOn(NoiseSample sample, int grid) {
    double step = lowestStep(sample, grid);
    // Pixels that were enlarged by repeating them have a comb half a block further on too.
    int halfway = grid ^ (SIDE / 2 * (SIDE + 1));
    return step > 0 && lowestStep(sample, halfway) == 0 ? step : 0;
  }

  private static double lowestStep(NoiseSample sample, int grid) {
    List<Place> places = places(sample, grid, SIDE, BLOCKS_TO_READ_STEPS);
    BlockDct dct = new BlockDct();
    double[][] values = new double[COEFFICIENTS.length][places.size()];
    for (int b = 0; b < places.size(); b++) {
      Place place = places.get(b);
      double[] block = dct.of(place.pixels, place.x, place.y);
      for (int c = 0; c < COEFFICIENTS.length; c++) {
        values[c][b] = Math.abs(block[COEFFICIENTS[c]]);
      }
    }
    int[] steps = Arrays.stream(values).mapToInt(JpegComb::step).toArray();
    if (Arrays.stream(steps, 0, LOWEST).allMatch(step -> step > 0)) {
      return Arrays.stream(steps, 0, LOWEST).average().orElseThrow();
    }
    double[] scaled = new double[steps.length];
    Arrays.setAll(scaled, c -> steps[c] * USUAL_LOWEST_STEP / USUAL_STEPS[c]);
    double[] found = Arrays.stream(scaled).filter(step -> step > 0).toArray();
    return found.length < LOWEST ? 0 : new Median().evaluate(found);
  }

  /** The step of the clearest comb in one coefficient's magnitudes, or 0. */
  private static int step(double[] magnitudes) {
    Cancellation.check();
    Arrays.sort(magnitudes);
    // A drawing repeats a few values exactly, where the rounding of a JPEG's pixels scatters them.
    int[] bins = new int[magnitudes.length];
    int count = 0;
    for (int i = 0; i < magnitudes.length; i++) {
      if (i == 0 || magnitudes[i] - magnitudes[i - 1] > 1e-9) {
        bins[count++] = (int) Math.round(magnitudes[i] * BINS);
      }
    }
    int best = 0;
    double bestContrast = MIN_CONTRAST;
    int first = 0;
    for (int step = 2; step <= MAX_STEP; step++) {
      // The tooth at 0 is in every image.
      while (first < count && bins[first] <= step * BINS / 2) {
        first++;
      }
      double sum = 0;
      for (int i = first; i < count; i++) {
        sum += COSINES[step][bins[i] % (step * BINS)];
      }
      int used = count - first;
      if (sum > SIGNIFICANT * Math.sqrt(used / 2.0) && sum > bestContrast * used) {
        best = step;
        bestContrast = sum / used;
      }
    }
    return best;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Place(float[][] pixels, int x, int y) {}

  /** Up to so many squares of data that start on a grid, spread over the sample. */
  private static List<Place> places(NoiseSample sample, int grid, int side, int limit) {
    List<Place> all = new ArrayList<>();
    for (Tile tile : sample.tiles()) {
      int left = Math.floorMod(grid % SIDE - tile.x(), SIDE);
      int top = Math.floorMod(grid / SIDE - tile.y(), SIDE);
      for (int y = top; y + side <= tile.height(); y += SIDE) {
        for (int x = left; x + side <= tile.width(); x += SIDE) {
          if (isUnclippedBytes(tile.pixels(), x, y, side)) {
            all.add(new Place(tile.pixels(), x, y));
          }
        }
      }
    }
    return all.size() <= limit
        ? all
        : Arrays.stream(NoiseSample.spread(all.size() - 1, limit)).mapToObj(all::get).toList();
  }

  private static boolean isUnclippedBytes(float[][] pixels, int x, int y, int side) {
    for (int j = y; j < y + side; j++) {
      for (int i = x; i < x + side; i++) {
        if (!(pixels[j][i] > 0 && pixels[j][i] < 255)) {
          return false;
        }
      }
    }
    return true;
  }
}
