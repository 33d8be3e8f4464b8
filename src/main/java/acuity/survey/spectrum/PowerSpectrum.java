package acuity.survey.spectrum;

import acuity.filter.FourierGrid;
import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.render.Tiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An image's power spectrum by Welch's method: the mean over half-overlapping tiles. */
final class PowerSpectrum {
  /** The lowest frequency that is fitted: in cycles per tile, and at most in cycles per pixel. */
  private static final double LOWEST_PER_TILE = 3.8;

  private static final double LOWEST = 0.07;

  /** The steps (dx, dy) over which the kurtosis is taken. Noise hides less of the longer ones. */
  private static final int[][] STEPS = {{2, 0}, {0, 2}, {6, 0}, {0, 6}};

  /** The logarithm of the power at a frequency (u, v), in cycles per pixel. */
  record Sample(double u, double v, double logPower) {
    double frequency() {
      return Math.hypot(u, v);
    }
  }

  private final int side;
  private final double[][] sums;
  private final List<DifferenceMoments> moments =
      Stream.generate(DifferenceMoments::new).limit(STEPS.length).toList();
  private double cover;

  private PowerSpectrum(int side) {
    this.side = side;
    sums = new double[side][side];
  }

  /**
   * @param blocks parts of an image, in which NaN marks every pixel that is not to count
   * @param side that of a tile: a power of two
   */
  static PowerSpectrum of(List<float[][]> blocks, int side) {
    PowerSpectrum whole = new PowerSpectrum(side);
    Tiles.map(blocks, Progress.NONE, block -> ofBlock(block, side)).forEach(whole::add);
    return whole;
  }

  int side() {
    return side;
  }

  /** How many whole tiles the spectrum is worth. */
  double cover() {
    return cover;
  }

  /** Whether the differences have longer tails than any Gaussian noise, beyond chance. */
  boolean showsOutlines() {
    return moments.stream().anyMatch(step -> step.kurtosis() > 3.2 + 2 / Math.sqrt(cover));
  }

  /**
   * The half plane as it was before a halo, as the black squares of a chessboard. The window ties
   * the others to their neighbours.
   */
  List<Sample> samples(Halo halo) {
    double lowest = Math.min(LOWEST, LOWEST_PER_TILE / side);
    List<Sample> samples = new ArrayList<>();
    for (int j = 0; j < side; j++) {
      for (int i = j % 2; i <= side / 2; i += 2) {
        double u = (double) i / side;
        double v = FourierGrid.frequency(j, side);
        if (Math.hypot(u, v) >= lowest && (i > 0 || v > 0)) {
          double power = (sums[j][i] + sums[(side - j) % side][(side - i) % side]) / cover;
          double differencing =
              4 * (Math.pow(Math.sin(Math.PI * u), 2) + Math.pow(Math.sin(Math.PI * v), 2));
          double sharpening = Math.pow(halo.gain(Math.hypot(u, v)), 2);
          samples.add(
              new Sample(u, v, Math.log(Math.max(power / differencing / sharpening, 1e-100))));
        }
      }
    }
    return samples;
  }

  private static PowerSpectrum ofBlock(float[][] block, int side) {
    PowerSpectrum spectrum = new PowerSpectrum(side);
    for (int top : starts(block.length, side)) {
      for (int left : starts(block[0].length, side)) {
        SceneTile.cut(block, new Box(left, top, side + 1, side + 1)).ifPresent(spectrum::add);
      }
    }
    return spectrum;
  }

  /** Where tiles begin along a length, evenly spread and overlapping by at least half. */
  private static int[] starts(int length, int side) {
    int room = length - side - 1;
    int[] starts = new int[room < 0 ? 0 : 1 + (int) Math.ceil(2.0 * room / side)];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = room * i / (starts.length - 1);
    }
    return starts;
  }

  private void add(SceneTile tile) {
    FourierGrid grid = tile.transform();
    for (int j = 0; j < side; j++) {
      for (int i = 0; i < side; i++) {
        sums[j][i] += grid.power(i, j);
      }
    }
    for (int k = 0; k < STEPS.length; k++) {
      tile.addDifferences(STEPS[k][0], STEPS[k][1], moments.get(k));
    }
    cover += tile.cover();
  }

  private void add(PowerSpectrum part) {
    for (int j = 0; j < side; j++) {
      for (int i = 0; i < side; i++) {
        sums[j][i] += part.sums[j][i];
      }
    }
    for (int k = 0; k < STEPS.length; k++) {
      moments.get(k).add(part.moments.get(k));
    }
    cover += part.cover;
  }
}
