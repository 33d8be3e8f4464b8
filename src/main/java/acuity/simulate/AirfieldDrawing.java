package acuity.simulate;

import acuity.simulate.SupersampledCanvas.Frame;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Draws an airfield from above, with levels from 0 to 1 and the sun at the top left. */
final class AirfieldDrawing {
  /** The side of each of the chequerboard's four squares, in pixels. */
  static final double SQUARE = 44;

  private static final double SHADOW = 0.04;
  private static final double ASPHALT = 0.17;
  private static final double CONCRETE = 0.56;
  private static final double PAINT = 0.97;

  private final RandomGenerator random = new MersenneTwister(1);
  private final SupersampledCanvas canvas;

  private AirfieldDrawing(double origin) {
    canvas = new SupersampledCanvas(origin, grass());
  }

  static SupersampledCanvas draw(double origin, Frame chequerboard) {
    AirfieldDrawing field = new AirfieldDrawing(origin);
    field.apron(new Frame(182, 104, -12));
    field.runway(new Frame(128, 176, -12));
    field.village();
    field.chequerboard(chequerboard);
    return field.canvas;
  }

  /** Random values on three lattices, blended smoothly and added. */
  private DoubleBinaryOperator grass() {
    DoubleBinaryOperator coarse = mottle(8);
    DoubleBinaryOperator medium = mottle(32);
    DoubleBinaryOperator fine = mottle(128);
    return (x, y) ->
        0.36
            + 0.09 * coarse.applyAsDouble(x, y)
            + 0.05 * medium.applyAsDouble(x, y)
            + 0.07 * fine.applyAsDouble(x, y);
  }

  private DoubleBinaryOperator mottle(int cells) {
    double[][] knots = new double[cells][cells];
    for (double[] row : knots) {
      for (int i = 0; i < cells; i++) {
        row[i] = random.nextDouble() - 0.5;
      }
    }
    return (x, y) -> {
      double u = x * cells / SupersampledCanvas.SIDE + 1;
      double v = y * cells / SupersampledCanvas.SIDE + 1;
      double[] above = knots[(int) v % cells];
      double[] below = knots[(int) (v + 1) % cells];
      int left = (int) u % cells;
      int right = (left + 1) % cells;
      return blend(blend(above[left], above[right], u), blend(below[left], below[right], u), v);
    };
  }

  private static double blend(double from, double to, double position) {
    double t = position - (int) position;
    return from + (to - from) * t * t * (3 - 2 * t);
  }

  private void runway(Frame at) {
    canvas.rectangle(at, 240, 34, CONCRETE);
    canvas.rectangle(at, 236, 30, ASPHALT);
    for (int side = -1; side <= 1; side += 2) {
      canvas.rectangle(at.moved(0, 13 * side), 230, 0.6, PAINT);
      for (int key = -3; key <= 3; key++) {
        canvas.rectangle(at.moved(105 * side, 3.2 * key), 16, 1.6, PAINT);
      }
      canvas.rectangle(at.moved(68 * side, -7), 15, 3.5, PAINT);
      canvas.rectangle(at.moved(68 * side, 7), 15, 3.5, PAINT);
    }
    for (int dash = -5; dash <= 5; dash++) {
      canvas.rectangle(at.moved(17 * dash, 0), 10, 1, PAINT);
    }
  }

  private void apron(Frame at) {
    canvas.rectangle(at.moved(0, 45), 16, 50, CONCRETE);
    canvas.rectangle(at.moved(0, -14), 104, 90, CONCRETE);
    canvas.rectangle(at.moved(0, 45), 0.6, 44, PAINT);
    canvas.rectangle(at.moved(0, 23), 92, 0.6, PAINT);
    for (int i = -1; i <= 1; i++) {
      building(at.moved(32 * i, -40), 25, 26, 0.84 - 0.1 * i);
      Frame stand = at.moved(32 * i, 1);
      aircraft(new Frame(stand.x() + 1.5, stand.y() + 1.5, at.angle() + 24 * i), 0.25);
      aircraft(new Frame(stand.x(), stand.y(), at.angle() + 24 * i), PAINT);
    }
    canvas.rectangle(at.moved(0, -74), 84, 19, ASPHALT);
    for (int bay = 0; bay < 36; bay++) {
      Frame car = at.moved(4.4 * (bay % 18 - 8.5), bay < 18 ? -79 : -69);
      if (random.nextDouble() < 0.75) {
        canvas.rectangle(car, 2.4, 5, 0.4 + 0.6 * random.nextDouble());
      }
    }
  }

  private void aircraft(Frame at, double level) {
    canvas.rectangle(at, 3, 22, level);
    canvas.disc(at.moved(0, -11), 1.5, level);
    for (int side = -1; side <= 1; side += 2) {
      Frame swept = new Frame(at.x(), at.y(), at.angle() + 25 * side);
      canvas.rectangle(swept.moved(5 * side, -2), 13, 3, level);
      canvas.rectangle(swept.moved(6 * side, 8.2), 5, 1.8, level);
    }
  }

  private void village() {
    for (int i = 0; i < 7; i++) {
      Frame plot = new Frame(92 + 24 * i, 238 - 5 * i, 27 * i + 8);
      building(plot, 11 + 3 * random.nextDouble(), 16, 0.6 + 0.35 * random.nextDouble());
      tree(plot.x() + 12, plot.y() + 11);
    }
    for (int i = 0; i < 26; i++) {
      tree(10 + 3.6 * i + 4 * random.nextDouble(), 152 - 0.7 * i + 5 * random.nextGaussian());
    }
    for (int i = 0; i < 3; i++) {
      Frame tank = new Frame(22 + 18 * i, 240 - 2 * i, 0);
      canvas.disc(tank.moved(2, 2), 6, SHADOW);
      canvas.disc(tank, 6, 0.88);
      canvas.disc(tank, 1, ASPHALT);
    }
  }

  /** A gabled roof with its shadow. */
  private void building(Frame at, double width, double length, double level) {
    canvas.rectangle(new Frame(at.x() + 2, at.y() + 2, at.angle()), width, length, SHADOW);
    canvas.rectangle(at, width, length, level);
    canvas.rectangle(at.moved(width / 4, 0), width / 2, length, 0.72 * level);
  }

  private void tree(double x, double y) {
    double radius = 1.8 + 1.6 * random.nextDouble();
    canvas.disc(new Frame(x + 1.2, y + 1.2, 0), radius, SHADOW);
    canvas.disc(new Frame(x, y, 0), radius, 0.2);
    canvas.disc(new Frame(x - 0.6, y - 0.6, 0), radius / 2, 0.3);
  }

  private void chequerboard(Frame at) {
    canvas.rectangle(at, 2 * SQUARE + 6, 2 * SQUARE + 6, CONCRETE);
    canvas.rectangle(at, 2 * SQUARE, 2 * SQUARE, 0);
    canvas.rectangle(at.moved(SQUARE / 2, -SQUARE / 2), SQUARE, SQUARE, 1);
    canvas.rectangle(at.moved(-SQUARE / 2, SQUARE / 2), SQUARE, SQUARE, 1);
  }
}
