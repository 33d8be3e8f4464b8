package acuity.measure.locate;

import acuity.image.render.Cancellation;
import java.util.Arrays;

/**
 * Finds the straight line along which an image's gradient adds up most: a Radon transform of the
 * gradient, over all angles on a reduced image and then refined at each finer scale.
 */
final class DirectionSearch {
  private static final int COARSE_PIXELS = 1200;
  private static final int MIN_COARSE_SIDE = 16;

  /** How far from the coarser scale's line the search looks, in pixels of the present scale. */
  private static final int BAND = 16;

  /** Column, row and the two components of the gradient, for each point in turn. */
  private final float[] points;

  private final double centreX;
  private final double centreY;
  private final double radius;

  private record ScoredPath(FeaturePath path, double energy) {}

  private DirectionSearch(float[][] pixels, FeaturePath near, double band) {
    int width = pixels[0].length;
    centreX = (width - 1) / 2.0;
    centreY = (pixels.length - 1) / 2.0;
    radius = Math.hypot(centreX, centreY);
    float[] found = new float[4 * COARSE_PIXELS];
    int size = 0;
    for (int y = 1; y < pixels.length; y++) {
      for (int x = 1; x < width; x++) {
        float falling = pixels[y][x] - pixels[y - 1][x - 1];
        float rising = pixels[y - 1][x] - pixels[y][x - 1];
        if (Math.abs(near.across(x - 0.5, y - 0.5)) < band && !Float.isNaN(falling + rising)) {
          found = size < found.length ? found : Arrays.copyOf(found, 2 * size);
          found[size++] = (float) (x - 0.5 - centreX);
          found[size++] = (float) (y - 0.5 - centreY);
          found[size++] = falling + rising;
          found[size++] = falling - rising;
        }
      }
    }
    points = Arrays.copyOf(found, size);
    removeMean(2);
    removeMean(3);
  }

  static FeaturePath find(float[][] pixels) {
    int width = pixels[0].length;
    if (width * pixels.length <= COARSE_PIXELS
        || Math.min(width, pixels.length) < MIN_COARSE_SIDE) {
      DirectionSearch all =
          new DirectionSearch(pixels, FeaturePath.straight(0, 0, 0), Double.POSITIVE_INFINITY);
      int steps = (int) Math.min(2000, Math.ceil(Math.PI * all.radius / 2));
      return all.refine(all.best(0, Math.PI / 2 / steps, steps));
    }
    FeaturePath coarse = find(halve(pixels));
    FeaturePath near =
        FeaturePath.straight(2 * coarse.x() + 0.5, 2 * coarse.y() + 0.5, radians(coarse));
    return new DirectionSearch(pixels, near, BAND).refine(near);
  }

  private static double radians(FeaturePath path) {
    return Math.atan2(path.normalY(), path.normalX());
  }

  private static float[][] halve(float[][] pixels) {
    float[][] half = new float[pixels.length / 2][pixels[0].length / 2];
    for (int y = 0; y < half.length; y++) {
      for (int x = 0; x < half[y].length; x++) {
        float sum = 0;
        int count = 0;
        for (int corner = 0; corner < 4; corner++) {
          float value = pixels[2 * y + corner / 2][2 * x + corner % 2];
          sum += Float.isNaN(value) ? 0 : value;
          count += Float.isNaN(value) ? 0 : 1;
        }
        half[y][x] = sum / count;
      }
    }
    return half;
  }

  /** Takes out a sloping background. */
  private void removeMean(int component) {
    double sum = 0;
    for (int i = component; i < points.length; i += 4) {
      sum += points[i];
    }
    for (int i = component; i < points.length; i += 4) {
      points[i] -= (float) (4 * sum / points.length);
    }
  }

  private FeaturePath refine(FeaturePath path) {
    return best(radians(path), 0.5 / radius, 3);
  }

  private FeaturePath best(double around, double step, int steps) {
    ScoredPath best = project(around);
    for (int i = -steps; i <= steps; i++) {
      ScoredPath next = i == 0 ? best : project(around + i * step);
      best = next.energy() > best.energy() ? next : best;
    }
    return best.path();
  }

  private ScoredPath project(double radians) {
    Cancellation.check();
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    double[] sums = new double[(int) (2 * radius) + 4];
    for (int i = 0; i < points.length; i += 4) {
      double position = points[i] * cos + points[i + 1] * sin + radius + 1;
      double gradient = points[i + 2] * cos + points[i + 3] * sin;
      int bin = (int) position;
      sums[bin] += (bin + 1 - position) * gradient;
      sums[bin + 1] += (position - bin) * gradient;
    }
    double energy = 0;
    int peak = 0;
    for (int bin = 0; bin < sums.length; bin++) {
      energy += sums[bin] * sums[bin];
      peak = Math.abs(sums[bin]) > Math.abs(sums[peak]) ? bin : peak;
    }
    double offset = peak - radius - 1;
    return new ScoredPath(
        FeaturePath.straight(centreX + offset * cos, centreY + offset * sin, radians), energy);
  }
}
