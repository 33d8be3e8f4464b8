package acuity.simulate;

import java.util.function.DoubleBinaryOperator;

/**
 * A square picture on a grid finer than the pixels, whose opposite sides join. A shape covers each
 * sample by its share of a ramp one sample wide, so its outline keeps its sub-pixel position.
 */
final class SupersampledCanvas {
  /** In pixels. */
  static final int SIDE = 256;

  /** Samples per pixel along each axis. */
  static final int FINE = 4;

  static final int SAMPLES = SIDE * FINE;

  private final double[][] samples = new double[SAMPLES][SAMPLES];
  private final double origin;

  /** A place to draw in: its centre, and its lean in degrees clockwise. */
  record Frame(double x, double y, double angle) {
    /** The frame so far to the right and down, along this one's own axes. */
    Frame moved(double right, double down) {
      double cos = Math.cos(Math.toRadians(angle));
      double sin = Math.sin(Math.toRadians(angle));
      return new Frame(x + right * cos - down * sin, y + right * sin + down * cos, angle);
    }
  }

  /** A picture of the ground, whose first sample lies at (origin, origin). */
  SupersampledCanvas(double origin, DoubleBinaryOperator ground) {
    this.origin = origin;
    for (int j = 0; j < SAMPLES; j++) {
      for (int i = 0; i < SAMPLES; i++) {
        samples[j][i] = ground.applyAsDouble(position(i), position(j));
      }
    }
  }

  /** The samples themselves, as {@code [row][column]}. */
  double[][] samples() {
    return samples;
  }

  void rectangle(Frame at, double width, double height, double level) {
    paint(
        at,
        Math.hypot(width, height) / 2,
        (x, y) -> cover(width / 2 - Math.abs(x)) * cover(height / 2 - Math.abs(y)),
        level);
  }

  void disc(Frame at, double radius, double level) {
    paint(at, radius, (x, y) -> cover(radius - Math.sqrt(x * x + y * y)), level);
  }

  private static double cover(double depth) {
    return Math.max(0, Math.min(1, 0.5 + depth * FINE));
  }

  private void paint(Frame at, double reach, DoubleBinaryOperator coverage, double level) {
    double cos = Math.cos(Math.toRadians(at.angle()));
    double sin = Math.sin(Math.toRadians(at.angle()));
    int left = (int) ((at.x() - reach - 1) * FINE);
    int top = (int) ((at.y() - reach - 1) * FINE);
    int span = (int) (2 * (reach + 2) * FINE);
    for (int j = top; j < top + span; j++) {
      double[] row = samples[Math.floorMod(j, SAMPLES)];
      double y = position(j) - at.y();
      for (int i = left; i < left + span; i++) {
        double x = position(i) - at.x();
        int column = Math.floorMod(i, SAMPLES);
        double share = coverage.applyAsDouble(x * cos + y * sin, y * cos - x * sin);
        row[column] += share * (level - row[column]);
      }
    }
  }

  private double position(int sample) {
    return origin + (double) sample / FINE;
  }
}
