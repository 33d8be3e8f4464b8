package acuity.assess;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.render.Tiles;

/** The means and centred sums of the pixels that have data in both an image and its reference. */
final class PairStatistics {
  private long count;
  private double meanImage;
  private double meanReference;
  private double squaresImage;
  private double squaresReference;
  private double products;
  private double squaredErrors;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  static PairStatistics of(Plane image, Plane reference, Box box, Progress progress) {
    PairStatistics whole = new PairStatistics();
    Tiles.map(
            ImagePair.tiles(box, image, reference),
            progress,
            tile -> ofTile(image, reference, tile))
        .forEach(whole::add);
    return whole;
  }

  private static PairStatistics ofTile(Plane image, Plane reference, Box tile) {
    float[][] a = image.read(tile);
    float[][] b = reference.read(tile);
    PairStatistics moments = new PairStatistics();
    for (int y = 0; y < a.length; y++) {
      moments.add(ofRow(a[y], b[y]));
    }
    return moments;
  }

  /** Two passes, so that a high level costs no digits of the variance. */
  private static PairStatistics ofRow(float[] a, float[] b) {
    PairStatistics row = new PairStatistics();
    for (int x = 0; x < a.length; x++) {
      if (ImagePair.hasData(a[x], b[x])) {
        row.count++;
        row.meanImage += a[x];
        row.meanReference += b[x];
        row.least = Math.min(row.least, b[x]);
        row.greatest = Math.max(row.greatest, b[x]);
      }
    }
    row.meanImage /= row.count;
    row.meanReference /= row.count;
    for (int x = 0; x < a.length; x++) {
      if (ImagePair.hasData(a[x], b[x])) {
        double u = a[x] - row.meanImage;
        double v = b[x] - row.meanReference;
        double error = (double) a[x] - b[x];
        row.squaresImage += u * u;
        row.squaresReference += v * v;
        row.products += u * v;
        row.squaredErrors += error * error;
      }
    }
    return row;
  }

  /** The pairwise update of Chan, Golub and LeVeque (1979). */
  void add(PairStatistics other) {
    if (other.count == 0) {
      return;
    }
    double share = (double) other.count / (count + other.count);
    double u = other.meanImage - meanImage;
    double v = other.meanReference - meanReference;
    squaresImage += other.squaresImage + u * u * count * share;
    squaresReference += other.squaresReference + v * v * count * share;
    products += other.products + u * v * count * share;
    squaredErrors += other.squaredErrors;
    meanImage += u * share;
    meanReference += v * share;
    count += other.count;
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
  }

  long count() {
    return count;
  }

  double bias() {
    return count == 0 ? Double.NaN : meanImage - meanReference;
  }

  double rmse() {
    return Math.sqrt(squaredErrors / count);
  }

  /** The RMSE as a part of the reference's mean. */
  double relativeError() {
    return meanReference == 0 ? Double.NaN : rmse() / Math.abs(meanReference);
  }

  double correlation() {
    return Math.max(-1, Math.min(1, products / Math.sqrt(squaresImage * squaresReference)));
  }

  double varianceDifference() {
    return (squaresImage - squaresReference) / count;
  }

  /** The reference's lowest value. */
  double least() {
    return least;
  }

  /** From the reference's lowest value to its highest. */
  double span() {
    return greatest - least;
  }
}
