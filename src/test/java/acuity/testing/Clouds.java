package acuity.testing;

import acuity.filter.FourierGrid;
import acuity.image.plane.Plane;
import java.util.Random;
import org.apache.commons.math3.transform.TransformType;

/**
 * A scene with no edges, whose power falls as 1/f² like that of a real one. Its mean is 1000, and
 * its standard deviation about 60. Sides are powers of two.
 */
public final class Clouds {
  private Clouds() {}

  public static Plane truth(int side) {
    return seen(side, 0, 0);
  }

  /** Through a Gaussian blur, with white noise of this standard deviation. */
  public static Plane seen(int side, double sigma, double noise) {
    Random random = new Random(1);
    FourierGrid grid = new FourierGrid(side, side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        double f = Math.hypot(FourierGrid.frequency(x, side), FourierGrid.frequency(y, side));
        double amplitude =
            12 * side * Math.exp(-2 * Math.pow(Math.PI * sigma * f, 2)) / Math.hypot(f, 0.01);
        grid.real[y][x] = amplitude * random.nextGaussian();
        grid.imaginary[y][x] = amplitude * random.nextGaussian();
      }
    }
    grid.transform(TransformType.INVERSE);
    return Pixels.plane(
        side, side, (x, y) -> 1000 + grid.real[(int) y][(int) x] + noise * random.nextGaussian());
  }
}
