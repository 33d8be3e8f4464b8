package acuity.assess;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.render.Cancellation;
import acuity.image.render.Tiles;

/**
 * The mean structural similarity over all square windows that lie in a box and have no gap.
 *
 * @param c1 what steadies the term of the means
 * @param c2 what steadies the term of the variances
 */
record StructuralSimilarity(int side, double c1, double c2) {
  /** The universal quality index of Wang and Bovik (2002). */
  static final StructuralSimilarity Q = new StructuralSimilarity(8, 0, 0);

  /** A variance under this part of the mean square is the rounding error of a flat window. */
  private static final double FLAT = 2e-15;

  /** SSIM (Wang et al. 2004) with the window and constants of scikit-image. */
  static StructuralSimilarity ssim(double range) {
    return new StructuralSimilarity(7, Math.pow(0.01 * range, 2), Math.pow(0.03 * range, 2));
  }

  double mean(Plane image, Plane reference, Box box, Progress progress) {
    Box corners = new Box(box.x(), box.y(), box.width() - side + 1, box.height() - side + 1);
    if (corners.isEmpty()) {
      return Double.NaN;
    }
    return RunningMean.of(
        Tiles.map(
            ImagePair.tiles(corners, image, reference),
            progress,
            tile -> ofTile(image, reference, tile)));
  }

  private RunningMean ofTile(Plane image, Plane reference, Box corners) {
    Box box =
        new Box(corners.x(), corners.y(), corners.width() + side - 1, corners.height() + side - 1);
    float[][] a = image.read(box);
    float[][] b = reference.read(box);
    RunningMean mean = new RunningMean();
    for (int top = 0; top < corners.height(); top++) {
      Cancellation.check();
      double[][] columns = columnSums(a, b, top);
      for (int left = 0; left < corners.width(); left++) {
        mean.add(
            index(
                average(columns[0], left),
                average(columns[1], left),
                average(columns[2], left),
                average(columns[3], left)));
      }
    }
    return mean;
  }

  /** The sums of a, b, a² + b² and 2ab down each column of a row of windows. */
  private double[][] columnSums(float[][] a, float[][] b, int top) {
    double[][] sums = new double[4][a[0].length];
    for (int y = top; y < top + side; y++) {
      for (int x = 0; x < a[y].length; x++) {
        double u = a[y][x];
        double v = b[y][x];
        sums[0][x] += u;
        sums[1][x] += v;
        sums[2][x] += u * u + v * v;
        sums[3][x] += 2 * u * v;
      }
    }
    return sums;
  }

  private double average(double[] columns, int left) {
    double sum = 0;
    for (int x = left; x < left + side; x++) {
      sum += columns[x];
    }
    return sum / (side * side);
  }

  private double index(double a, double b, double squares, double products) {
    if (!Double.isFinite(squares)) {
      return Double.NaN;
    }
    double unbiased = side * side / (side * side - 1.0);
    double levels = a * a + b * b;
    double variances = unbiased * (squares - levels);
    double covariances = unbiased * (products - 2 * a * b);
    double luminance = levels + c1 == 0 ? 1 : (2 * a * b + c1) / (levels + c1);
    return variances <= FLAT * squares
        ? luminance
        : luminance * (covariances + c2) / (variances + c2);
  }
}
