package acuity.restore;

import acuity.command.Run;
import acuity.command.SmallImages;
import acuity.image.Box;
import acuity.image.Encoding;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.Compression;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.psf.PsfImage;
import acuity.testing.Pixels;
import acuity.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The six scenarios of Danielyan, Katkovnik and Egiazarian (2012), on four real images as 8-bit
 * grey. {@code bin/tool PublishedScenarios} prints each command's mean gain in dB; arguments such
 * as {@code "deconvolve noise=6"} take the place of the usual commands. As in the paper, the blur
 * wraps round the image, nothing is rounded after it, and every pixel is scored.
 */
final class PublishedScenarios {
  static final List<String> COMMANDS =
      List.of(
          "deconvolve method=haze",
          "deconvolve method=wiener",
          "deconvolve method=lucy",
          "restore",
          "compensate",
          "deblur");

  private static final double[] BINOMIAL = {6, 4, 1};

  enum Scenario {
    TAILS("1/(1 + r²), 2", 7, (x, y) -> 1 / (1 + x * x + y * y), 2),
    NOISY_TAILS("1/(1 + r²), 8", 7, (x, y) -> 1 / (1 + x * x + y * y), 8),
    BOX("9 × 9 box, 40 dB", 4, (x, y) -> 1, Double.NaN),
    SMOOTH(
        "Binomial, 49", 2, (x, y) -> BINOMIAL[(int) Math.abs(x)] * BINOMIAL[(int) Math.abs(y)], 49),
    WIDE("σ 1.6, 4", 7, (x, y) -> Math.exp(-(x * x + y * y) / (2 * 1.6 * 1.6)), 4),
    NARROW("σ 0.4, 64", 2, (x, y) -> Math.exp(-(x * x + y * y) / (2 * 0.4 * 0.4)), 64);

    private final String label;
    private final int radius;

    @SuppressWarnings("ImmutableEnumChecker")
    private final DoubleBinaryOperator psf;

    /** NaN for 40 dB under the blurred image's own. */
    private final double variance;

    Scenario(String label, int radius, DoubleBinaryOperator psf, double variance) {
      this.label = label;
      this.radius = radius;
      this.psf = psf;
      this.variance = variance;
    }

    /**
     * What each command gains in dB. The PSF is given to it as an image in this file.
     *
     * @param rim how many pixels are cut from each side after the blur
     */
    double[] gains(List<String> commands, double[][] scene, int rim, Path psfFile) {
      int side = 2 * radius + 1;
      Raster point =
          SmallImages.of(
              SampleType.FLOAT32, side, side, (x, y) -> psf.applyAsDouble(x - radius, y - radius));
      ImageFiles.write(psfFile, point, Compression.NONE, Progress.NONE);
      Raster seen = seen(scene, rim, point.plane(0).read(point.plane(0).bounds()));
      double before = squaredError(seen, scene, rim);
      return commands.stream()
          .map(command -> Run.of(command + " psf=" + psfFile, seen).image())
          .mapToDouble(result -> 10 * Math.log10(before / squaredError(result, scene, rim)))
          .toArray();
    }

    private Raster seen(double[][] truth, int rim, float[][] weights) {
      int height = truth.length;
      int width = truth[0].length;
      double total = PsfImage.total(weights);
      double[] blurred = new double[width * height];
      for (int y = 0; y < height; y++) {
        for (int j = 0; j < weights.length; j++) {
          double[] row = truth[(y + j - radius + height) % height];
          for (int i = 0; i < weights.length; i++) {
            double weight = weights[j][i] / total;
            for (int x = 0; x < width; x++) {
              blurred[y * width + x] += weight * row[(x + i - radius + width) % width];
            }
          }
        }
      }
      double noise =
          Math.sqrt(Double.isNaN(variance) ? StatUtils.variance(blurred) / 1e4 : variance);
      Random random = new Random(1);
      return SmallImages.of(
          SampleType.FLOAT32,
          width - 2 * rim,
          height - 2 * rim,
          (x, y) -> blurred[(int) ((y + rim) * width + x + rim)] + noise * random.nextGaussian());
    }
  }

  private PublishedScenarios() {}

  public static void main(String[] args) throws IOException {
    List<String> commands = args.length == 0 ? COMMANDS : List.of(args);
    List<double[][]> images = images(Integer.MAX_VALUE);
    Path psfFile = Files.createTempFile("psf", ".tif");
    double[][][] gains =
        Stream.of(Scenario.values())
            .map(
                s ->
                    images.stream()
                        .map(i -> s.gains(commands, i, 0, psfFile))
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    Files.delete(psfFile);
    System.out.print("| Blur and noise variance |");
    Stream.of(Scenario.values()).forEach(s -> System.out.print(" " + s.label + " |"));
    System.out.println(" Mean | Least |\n" + "|---".repeat(gains.length + 3) + "|");
    for (int i = 0; i < commands.size(); i++) {
      int command = i;
      DoubleSummaryStatistics all = new DoubleSummaryStatistics();
      System.out.print("| `" + commands.get(i) + "` |");
      for (double[][] scenario : gains) {
        DoubleSummaryStatistics own =
            Arrays.stream(scenario).mapToDouble(image -> image[command]).summaryStatistics();
        all.combine(own);
        System.out.printf(Locale.ROOT, " %.2f |", own.getAverage());
      }
      System.out.printf(Locale.ROOT, " %.2f | %.2f |%n", all.getAverage(), all.getMin());
    }
  }

  /**
   * The four images in grey levels from 0 to 255, each cut to at most this side about its centre.
   */
  static List<double[][]> images(int side) {
    return Stream.of(
            "photos/parrots.png", "photos/cups.png", "scenes/houses.tif", "scenes/woman.tif")
        .map(name -> grey(name, side))
        .toList();
  }

  private static double[][] grey(String name, int side) {
    try (ImageFile file = ImageFiles.open(RealData.path(name))) {
      Raster image = file.raster();
      Plane grey = image.metadata().rgb() ? luma(image) : encoded(image.plane(0));
      int width = Math.min(side, grey.width());
      int height = Math.min(side, grey.height());
      Box middle = new Box((grey.width() - width) / 2, (grey.height() - height) / 2, width, height);
      return Pixels.values(Planes.map(Planes.crop(grey, middle), Math::rint));
    }
  }

  private static Plane luma(Raster photograph) {
    return Planes.luminance(photograph.plane(0), photograph.plane(1), photograph.plane(2));
  }

  /** Light as sRGB, with its brightest pixel at 255. */
  private static Plane encoded(Plane light) {
    double white = PsfImage.peak(light.read(light.bounds()));
    return Encoding.SRGB.encode(Planes.map(light, v -> 255 * v / white), SampleType.UINT8);
  }

  private static double squaredError(Raster image, double[][] scene, int rim) {
    double[][] values = Pixels.values(image.plane(0));
    double sum = 0;
    for (int y = 0; y < values.length; y++) {
      for (int x = 0; x < values[y].length; x++) {
        sum += Math.pow(values[y][x] - scene[y + rim][x + rim], 2);
      }
    }
    return sum;
  }
}
