package acuity.assess;

import acuity.image.Axes;
import acuity.image.Box;
import acuity.image.ImageMetadata;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.report.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The power spectra of a plane and its reference: the mean of windowed tiles that have no gap. */
@Internal
public final class PowerSpectra {
  private static final int SIDE = 256;
  private static final int LEAST_SIDE = 16;

  /** The tiles are tried on a grid of at most this many each way. */
  private static final int GRID = 5;

  /** The limits of the classes of Fonseca et al. (1993), and the grey levels that show them. */
  private static final double LOW = 0.95;

  private static final double HIGH = 1.05;
  private static final int LOWER = 128;
  private static final int EQUAL = 0;
  private static final int HIGHER = 255;

  private final int side;

  private final double[] imageDb;
  private final double[] referenceDb;

  /** The frequencies of two classes, row after row. A stack's spectra are too large to keep. */
  private final BitSet lower = new BitSet();

  private final BitSet higher = new BitSet();

  private PowerSpectra(ImagePair pair, int plane, List<Box> tiles) {
    side = tiles.get(0).width();
    double[][] image = power(pair.image().plane(plane), tiles);
    double[][] reference = power(pair.reference().plane(plane), tiles);
    PairStatistics used = new PairStatistics();
    for (Box tile : tiles) {
      used.add(
          PairStatistics.of(
              pair.image().plane(plane), pair.reference().plane(plane), tile, Progress.NONE));
    }
    boolean bytes =
        pair.reference().type().bits() == 8
            && pair.reference().metadata().valueMapping().isIdentity();
    // What takes values to the 8-bit scale for which the limits were chosen.
    double gain = bytes || used.span() == 0 ? 1 : 255 / used.span();
    for (int i = 0; i < side * side; i++) {
      double a = Math.log1p(gain * side * Math.sqrt(image[i / side][i % side]));
      double b = Math.log1p(gain * side * Math.sqrt(reference[i / side][i % side]));
      lower.set(i, a < LOW * b);
      higher.set(i, a > HIGH * b);
    }
    imageDb = ringsDb(image);
    referenceDb = ringsDb(reference);
  }

  /** From the largest tiles that fit in a box. Empty if there is none without a gap. */
  public static Optional<PowerSpectra> of(ImagePair pair, int plane, Box box) {
    Plane difference = pair.difference().plane(plane);
    int largest = Math.min(SIDE, Integer.highestOneBit(Math.min(box.width(), box.height())));
    for (int side = largest; side >= LEAST_SIDE; side /= 2) {
      List<Box> tiles = spread(box, side).stream().filter(t -> isWhole(difference, t)).toList();
      if (!tiles.isEmpty()) {
        return Optional.of(new PowerSpectra(pair, plane, tiles));
      }
    }
    return Optional.empty();
  }

  /** The metadata of the image of classes, which has one size for any tile. */
  public static ImageMetadata describe(Axes axes) {
    return ImageMetadata.plain("Spectrum ratio", SIDE, SIDE, axes, SampleType.UINT8);
  }

  /** The classes of the ratio of the log spectra. A plane without spectra is black. */
  public static Raster classes(List<Optional<PowerSpectra>> planes, Axes axes) {
    return Raster.computed(
        describe(axes),
        i ->
            planes
                .get(i)
                .map(PowerSpectra::picture)
                .orElseGet(() -> Plane.of(new float[SIDE][SIDE])));
  }

  private Plane picture() {
    float[][] pixels = new float[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        pixels[y][x] = (float) classOf(x * side / SIDE, y * side / SIDE);
      }
    }
    return Plane.of(pixels);
  }

  /** The part of all frequencies that lies in each class. */
  public static Row shares(List<Optional<PowerSpectra>> planes) {
    return Row.empty()
        .with("spectrum_lower", meanShare(planes, LOWER))
        .with("spectrum_equal", meanShare(planes, EQUAL))
        .with("spectrum_higher", meanShare(planes, HIGHER));
  }

  /** The frequencies of the rings, in cycles per pixel, up to Nyquist. */
  public double[] frequencies() {
    return IntStream.rangeClosed(1, side / 2).mapToDouble(ring -> (double) ring / side).toArray();
  }

  public double[] imageDb() {
    return imageDb.clone();
  }

  public double[] referenceDb() {
    return referenceDb.clone();
  }

  private static double meanShare(List<Optional<PowerSpectra>> planes, int level) {
    return planes.stream()
        .flatMap(Optional::stream)
        .mapToDouble(plane -> plane.share(level))
        .average()
        .orElse(Double.NaN);
  }

  private double share(int level) {
    return IntStream.range(0, side * side)
        .map(i -> classOf(i % side, i / side) == level ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private int classOf(int x, int y) {
    return lower.get(y * side + x) ? LOWER : higher.get(y * side + x) ? HIGHER : EQUAL;
  }

  private double[] ringsDb(double[][] power) {
    int half = side / 2;
    double[] sums = new double[side];
    int[] counts = new int[side];
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        int ring = (int) Math.round(Math.hypot(x - half, y - half));
        sums[ring] += power[y][x];
        counts[ring]++;
      }
    }
    return IntStream.rangeClosed(1, half)
        .mapToDouble(
            ring -> sums[ring] > 0 ? 10 * Math.log10(sums[ring] / counts[ring]) : Double.NaN)
        .toArray();
  }

  private static List<Box> spread(Box box, int side) {
    List<Box> tiles = new ArrayList<>();
    for (int y : starts(box.height(), side)) {
      for (int x : starts(box.width(), side)) {
        tiles.add(new Box(box.x() + x, box.y() + y, side, side));
      }
    }
    return tiles;
  }

  private static int[] starts(int length, int side) {
    int count = (int) Math.min(GRID, 2L * length / side - 1);
    return IntStream.range(0, count)
        .map(i -> (int) ((length - side) * (i + 0.5) / count))
        .toArray();
  }

  private static boolean isWhole(Plane plane, Box tile) {
    return Double.isFinite(mean(plane.read(tile)));
  }

  private static double mean(float[][] square) {
    double sum = 0;
    for (float[] row : square) {
      for (float value : row) {
        sum += value;
      }
    }
    return sum / square.length / square.length;
  }

  /** Power per pixel, so that white noise reads its variance. Frequency 0 is at the centre. */
  private static double[][] power(Plane plane, List<Box> tiles) {
    int side = tiles.get(0).width();
    // Hann's window with a mean square of 1. Its alternating sign centres the spectrum.
    double[] window = new double[side];
    Arrays.setAll(
        window,
        i ->
            (i % 2 == 0 ? 1 : -1)
                * Math.sqrt(8 / 3.0)
                * Math.pow(Math.sin(Math.PI * (i + 0.5) / side), 2));
    double[][] power = new double[side][side];
    for (Box tile : tiles) {
      addPower(plane.read(tile), window, 1.0 / tiles.size(), power);
    }
    return power;
  }

  private static void addPower(float[][] pixels, double[] window, double weight, double[][] power) {
    int side = window.length;
    double mean = mean(pixels);
    double[][][] columns = new double[side][2][side];
    for (int y = 0; y < side; y++) {
      double[][] row = new double[2][side];
      for (int x = 0; x < side; x++) {
        row[0][x] = (pixels[y][x] - mean) * window[x] * window[y];
      }
      transform(row);
      for (int x = 0; x < side; x++) {
        columns[x][0][y] = row[0][x];
        columns[x][1][y] = row[1][x];
      }
    }
    for (int x = 0; x < side; x++) {
      double[][] column = columns[x];
      transform(column);
      for (int y = 0; y < side; y++) {
        power[y][x] += weight * (column[0][y] * column[0][y] + column[1][y] * column[1][y]);
      }
    }
  }

  private static void transform(double[][] realAndImaginary) {
    FastFourierTransformer.transformInPlace(
        realAndImaginary, DftNormalization.UNITARY, TransformType.FORWARD);
  }
}
