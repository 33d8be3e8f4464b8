package acuity.survey;

import acuity.image.Box;

/** A tile, binned and smoothed, in which features are sought. It is NaN near no-data. */
final class SmoothedTile {
  /** The variance of the smoothing, in binned pixels squared. */
  static final double SMOOTHING = 1;

  private final Box box;
  private final int bin;
  private final float[][] values;

  /** Takes the pixels of a box, and averages them in squares of side {@code bin}. */
  SmoothedTile(float[][] pixels, Box box, int bin) {
    this.box = box;
    this.bin = bin;
    this.values = smooth(bin == 1 ? pixels : binned(pixels, bin));
  }

  int bin() {
    return bin;
  }

  int width() {
    return box.width() / bin;
  }

  int height() {
    return box.height() / bin;
  }

  /** Not to be changed. */
  float[] row(int y) {
    return values[y];
  }

  /** Interpolates linearly, and gives NaN outside. */
  double at(double x, double y) {
    if (!(x >= 0 && y >= 0 && y < values.length - 1 && x < values[0].length - 1)) {
      return Double.NaN;
    }
    int column = (int) x;
    int row = (int) y;
    float[] above = values[row];
    float[] below = values[row + 1];
    double upper = above[column] + (x - column) * (above[column + 1] - above[column]);
    double lower = below[column] + (x - column) * (below[column + 1] - below[column]);
    return upper + (y - row) * (lower - upper);
  }

  double at(StraightSegment segment, double along, double across) {
    return at(segment.xAt(along, across), segment.yAt(along, across));
  }

  /** The same segment in the pixels of the whole image. */
  StraightSegment inImage(StraightSegment segment) {
    return new StraightSegment(
        box.x() + (segment.x() + 0.5) * bin - 0.5,
        box.y() + (segment.y() + 0.5) * bin - 0.5,
        segment.normalX(),
        segment.normalY(),
        segment.length() * bin);
  }

  private static float[][] binned(float[][] pixels, int bin) {
    float[][] means = new float[pixels.length / bin][pixels[0].length / bin];
    for (int y = 0; y < means.length * bin; y++) {
      float[] row = means[y / bin];
      for (int x = 0; x < row.length; x++) {
        for (int i = 0; i < bin; i++) {
          row[x] += pixels[y][x * bin + i] / (bin * bin);
        }
      }
    }
    return means;
  }

  /** The binomial filter of five taps, down and then across, with the border repeated. */
  private static float[][] smooth(float[][] pixels) {
    float[][] smooth = new float[pixels.length][];
    int last = pixels.length - 1;
    for (int y = 0; y <= last; y++) {
      float[] a = pixels[Math.max(0, y - 2)];
      float[] b = pixels[Math.max(0, y - 1)];
      float[] c = pixels[y];
      float[] d = pixels[Math.min(last, y + 1)];
      float[] e = pixels[Math.min(last, y + 2)];
      int width = c.length;
      float[] down = new float[width + 4];
      for (int x = 0; x < width; x++) {
        down[x + 2] = binomial(a[x], b[x], c[x], d[x], e[x]);
      }
      down[0] = down[1] = down[2];
      down[width + 3] = down[width + 2] = down[width + 1];
      float[] row = new float[width];
      for (int x = 0; x < width; x++) {
        row[x] = binomial(down[x], down[x + 1], down[x + 2], down[x + 3], down[x + 4]);
      }
      smooth[y] = row;
    }
    return smooth;
  }

  private static float binomial(float a, float b, float c, float d, float e) {
    return (a + e + 4 * (b + d) + 6 * c) / 16;
  }
}
