package acuity.survey;

import acuity.filter.FourierGrid;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.transform.TransformType;

/**
 * A scene with the statistics of a natural one and no straight edge: discs of all sizes that hide
 * each other. It is drawn on a grid twice as fine as the image's, and blurred there by FFT.
 */
final class DeadLeaves {
  static final int SIDE = 256;

  private static final int FINE = 2 * SIDE;
  private static final FourierGrid SCENE = draw();

  private DeadLeaves() {}

  /** Levels from 30 to 220 through a transfer function of cycles per pixel, with white noise. */
  static float[][] through(DoubleBinaryOperator transfer, double noise) {
    FourierGrid grid = new FourierGrid(FINE, FINE);
    for (int y = 0; y < FINE; y++) {
      for (int x = 0; x < FINE; x++) {
        double gain =
            transfer.applyAsDouble(
                2 * FourierGrid.frequency(x, FINE), 2 * FourierGrid.frequency(y, FINE));
        grid.real[y][x] = gain * SCENE.real[y][x];
        grid.imaginary[y][x] = gain * SCENE.imaginary[y][x];
      }
    }
    grid.transform(TransformType.INVERSE);
    Random random = new Random(2);
    float[][] pixels = new float[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        pixels[y][x] = (float) (grid.real[2 * y][2 * x] + noise * random.nextGaussian());
      }
    }
    return pixels;
  }

  private static FourierGrid draw() {
    Random random = new Random(1);
    FourierGrid grid = new FourierGrid(FINE, FINE);
    for (int leaf = 0; leaf < 70_000; leaf++) {
      double radius = Math.min(40, 1.5 / Math.sqrt(1 - random.nextDouble())); // A density of r⁻³.
      double centreX = FINE * random.nextDouble();
      double centreY = FINE * random.nextDouble();
      double level = 30 + 190 * random.nextDouble();
      for (int y = (int) (centreY - radius - 1); y <= centreY + radius + 1; y++) {
        for (int x = (int) (centreX - radius - 1); x <= centreX + radius + 1; x++) {
          if (Math.pow(x - centreX, 2) + Math.pow(y - centreY, 2) < radius * radius) {
            grid.real[Math.floorMod(y, FINE)][Math.floorMod(x, FINE)] = level;
          }
        }
      }
    }
    grid.transform(TransformType.FORWARD);
    return grid;
  }
}
