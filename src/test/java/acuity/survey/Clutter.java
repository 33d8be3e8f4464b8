package acuity.survey;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.special.Erf;

/**
 * A cluttered scene with a known Gaussian blur: textured ground, overlapping rectangles at all
 * angles, thin bars, and shadows with soft borders. Each side is blurred in closed form.
 */
final class Clutter {
  private static final int AREA_PER_SHAPE = 3500;

  private final Random random;
  private final float[][] pixels;
  private final double sigmaX;
  private final double sigmaY;
  private double turn;

  /** Bare ground at a level of 100. */
  Clutter(int side, double sigmaX, double sigmaY, long seed) {
    this.sigmaX = sigmaX;
    this.sigmaY = sigmaY;
    random = new Random(seed);
    pixels = new float[side][side];
    for (float[] row : pixels) {
      Arrays.fill(row, 100);
    }
  }

  /** Turns the blur of what is added later, by an angle in degrees. */
  Clutter turned(double angle) {
    turn = Math.toRadians(angle);
    return this;
  }

  /** Adds waves of random directions, with periods from the shortest to 10 times that. */
  Clutter texture(double sd, double shortest) {
    int waves = 60;
    for (int i = 0; i < waves; i++) {
      double frequency = 2 * Math.PI / (shortest * Math.pow(10, random.nextDouble()));
      double direction = 2 * Math.PI * random.nextDouble();
      double phase = 2 * Math.PI * random.nextDouble();
      double[] cos = new double[pixels.length];
      double[] sin = new double[pixels.length];
      for (int x = 0; x < cos.length; x++) {
        cos[x] = sd * Math.sqrt(2.0 / waves) * Math.cos(frequency * Math.cos(direction) * x);
        sin[x] = sd * Math.sqrt(2.0 / waves) * Math.sin(frequency * Math.cos(direction) * x);
      }
      for (int y = 0; y < pixels.length; y++) {
        double a = Math.cos(frequency * Math.sin(direction) * y + phase);
        double b = Math.sin(frequency * Math.sin(direction) * y + phase);
        for (int x = 0; x < cos.length; x++) {
          pixels[y][x] += (float) (a * cos[x] - b * sin[x]);
        }
      }
    }
    return this;
  }

  /** Adds shapes, of which this share are shadows and a tenth of the rest are thin bars. */
  Clutter shapes(double shadows) {
    double scale = Math.max(1, (sigmaX + sigmaY) / 3);
    for (int i = 0; i < pixels.length * pixels.length / (AREA_PER_SHAPE * scale * scale); i++) {
      double length = scale * (25 + 60 * random.nextDouble());
      double width = scale * (20 + 40 * random.nextDouble());
      if (random.nextDouble() < shadows) {
        paint(length, width, scale * (0.6 + 2 * random.nextDouble()), 15);
      } else {
        paint(length, random.nextDouble() < 0.1 ? 1.5 : width, 0, 20 + 210 * random.nextDouble());
      }
    }
    return this;
  }

  Clutter bars(int count, double width) {
    for (int i = 0; i < count; i++) {
      paint(80, width, 0, 600);
    }
    return this;
  }

  float[][] withNoise(double sd) {
    for (float[] row : pixels) {
      for (int x = 0; x < row.length; x++) {
        row[x] += (float) (sd * random.nextGaussian());
      }
    }
    return pixels;
  }

  private void paint(double length, double width, double softness, double level) {
    double centreX = pixels.length * random.nextDouble();
    double centreY = pixels.length * random.nextDouble();
    double angle = Math.PI * random.nextDouble();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double along = Math.hypot(sigma(angle), softness);
    double across = Math.hypot(sigma(angle + Math.PI / 2), softness);
    for (int y = 0; y < pixels.length; y++) {
      for (int x = 0; x < pixels.length; x++) {
        double u = (x - centreX) * cos + (y - centreY) * sin;
        double v = (y - centreY) * cos - (x - centreX) * sin;
        if (Math.abs(u) < length / 2 + 5 * along && Math.abs(v) < width / 2 + 5 * across) {
          double cover = bar(u, length, along) * bar(v, width, across);
          pixels[y][x] += (float) (cover * (level - pixels[y][x]));
        }
      }
    }
  }

  private double sigma(double radians) {
    return Math.hypot(sigmaX * Math.cos(radians - turn), sigmaY * Math.sin(radians - turn));
  }

  private static double bar(double distance, double width, double sigma) {
    return step((distance + width / 2) / sigma) - step((distance - width / 2) / sigma);
  }

  private static double step(double z) {
    return Math.abs(z) > 5 ? (z > 0 ? 1 : 0) : (1 + Erf.erf(z / Math.sqrt(2))) / 2;
  }
}
