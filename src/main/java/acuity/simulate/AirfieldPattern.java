package acuity.simulate;

import static acuity.simulate.SupersampledCanvas.FINE;
import static acuity.simulate.SupersampledCanvas.SAMPLES;
import static acuity.simulate.SupersampledCanvas.SIDE;

import acuity.image.Box;
import acuity.image.render.Cancellation;
import acuity.simulate.SupersampledCanvas.Frame;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The airfield as a pattern. It repeats, so multiplying its spectrum blurs it with no border. */
final class AirfieldPattern implements TargetPattern {
  /** How far the box round an edge stays from every other edge, in pixels. */
  private static final double CLEARANCE = 5;

  @Override
  public DoubleBinaryOperator blurred(Blur blur, TargetLayout layout) {
    double[][] real = AirfieldDrawing.draw(0, chequerboard(layout)).samples();
    double[][] imaginary = new double[SAMPLES][SAMPLES];
    double[][] gain = gain(blur);
    transform(real, imaginary, TransformType.FORWARD);
    for (int i = 0; i < SAMPLES; i++) {
      for (int j = 0; j < SAMPLES; j++) {
        double factor = i < gain.length ? gain[i][j] : gain[SAMPLES - i][(SAMPLES - j) % SAMPLES];
        real[i][j] *= factor;
        imaginary[i][j] *= factor;
      }
    }
    transform(real, imaginary, TransformType.INVERSE);
    return (x, y) -> real[(int) y % SIDE * FINE][(int) x % SIDE * FINE];
  }

  @Override
  public DoubleBinaryOperator sharp(TargetLayout layout) {
    double[][] samples = AirfieldDrawing.draw(0.5 / FINE - 0.5, chequerboard(layout)).samples();
    return (x, y) -> {
      double sum = 0;
      for (int i = 0; i < FINE * FINE; i++) {
        sum += samples[(int) y % SIDE * FINE + i / FINE][(int) x % SIDE * FINE + i % FINE];
      }
      return sum / (FINE * FINE);
    };
  }

  @Override
  public List<Box> features(TargetLayout layout) {
    Frame centre = chequerboard(layout);
    double radians = Math.toRadians(layout.angle());
    double slant = Math.abs(Math.cos(radians)) + Math.abs(Math.sin(radians));
    int half = (int) Math.round((AirfieldDrawing.SQUARE / 2 - CLEARANCE) / slant);
    return Stream.of(
            centre.moved(0, -AirfieldDrawing.SQUARE / 2),
            centre.moved(AirfieldDrawing.SQUARE / 2, 0))
        .map(at -> new Box((int) at.x() + 1, (int) at.y() + 1, 0, 0).grow(half, half))
        .filter(box -> box.equals(box.intersect(layout.bounds())))
        .toList();
  }

  private static Frame chequerboard(TargetLayout layout) {
    return new Frame(62, 66, layout.angle()).moved(layout.offset(), 0);
  }

  /** The blur by [u ≥ 0][v], less the ramp that the canvas has already put on every outline. */
  private static double[][] gain(Blur blur) {
    double[][] gain = new double[SAMPLES / 2 + 1][SAMPLES];
    for (int i = 0; i < gain.length; i++) {
      Cancellation.check();
      for (int j = 0; j < SAMPLES; j++) {
        int v = j < gain.length ? j : j - SAMPLES;
        double ramp = Optics.sinc(Math.sqrt(i * i + v * v) / SAMPLES);
        gain[i][j] = blur.transfer((double) i / SIDE, (double) v / SIDE) / ramp;
      }
    }
    return gain;
  }

  /** A two-dimensional transform in place, which leaves its result transposed. */
  private static void transform(double[][] real, double[][] imaginary, TransformType direction) {
    transformRows(real, imaginary, direction);
    transpose(real);
    transpose(imaginary);
    transformRows(real, imaginary, direction);
  }

  private static void transformRows(
      double[][] real, double[][] imaginary, TransformType direction) {
    for (int row = 0; row < SAMPLES; row++) {
      Cancellation.check();
      FastFourierTransformer.transformInPlace(
          new double[][] {real[row], imaginary[row]}, DftNormalization.STANDARD, direction);
    }
  }

  private static void transpose(double[][] square) {
    for (int i = 0; i < SAMPLES; i++) {
      for (int j = 0; j < i; j++) {
        double below = square[i][j];
        square[i][j] = square[j][i];
        square[j][i] = below;
      }
    }
  }
}
