package acuity.psf;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.image.plane.Plane;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The two-dimensional form of a {@link Psf}. Frequencies are in cycles per pixel. */
@Internal
public sealed interface PsfShape {
  /** The real part of the transfer function, at frequencies u along x and v along y. */
  double transfer(double u, double v);

  /** The LSF in a direction in degrees. Its transfer function is a section through the PSF's. */
  default Lsf section(double angle) {
    if (this instanceof PsfShape.Product product) {
      double turn = angle - product.angle();
      if (turn % 90 == 0) {
        return turn % 180 == 0 ? product.first() : product.second();
      }
      if (product.first() instanceof GaussianLsf first
          && product.second() instanceof GaussianLsf second) {
        double radians = Math.toRadians(turn);
        return Lsf.gaussian(
            Math.hypot(first.sigma() * Math.cos(radians), second.sigma() * Math.sin(radians)));
      }
    }
    double cos = Math.cos(Math.toRadians(angle));
    double sin = Math.sin(Math.toRadians(angle));
    DoubleUnaryOperator section = frequency -> transfer(frequency * cos, frequency * sin);
    double scale = roughMtf50(section);
    double limit = Math.max(1, 16 * scale);
    return Lsf.tabulated(section, Math.max(scale / 1024, limit / 60_000), limit);
  }

  /** A transfer function's MTF50 to within a tenth, which sets the scale of its tables. */
  static double roughMtf50(DoubleUnaryOperator transfer) {
    for (double frequency = 1e-5; frequency < 100; frequency *= 1.1) {
      if (transfer.applyAsDouble(frequency) < 0.5) {
        return frequency;
      }
    }
    throw new AcuityException("This blur's MTF never falls to one half. Give a wider blur.");
  }

  /**
   * One blur along an axis and another across it: H = first(u′) · second(v′). This is exact for a
   * Gaussian and for a straight smear.
   *
   * @param angle the direction of the first axis, in degrees from x towards y
   */
  record Product(Lsf first, Lsf second, double angle) implements PsfShape {
    @Override
    public double transfer(double u, double v) {
      return first.transfer(along(u, v, angle)) * second.transfer(along(v, -u, angle));
    }
  }

  /**
   * A round blur, such as a lens's or a disc, that is squeezed across one axis: H = profile(√(u′² +
   * aspect² v′²)).
   *
   * @param profile the blur along the major axis
   * @param aspect the minor axis over the major one, from 0 to 1
   * @param angle the direction of the major axis, in degrees from x towards y
   */
  record Ellipse(Lsf profile, double aspect, double angle) implements PsfShape {
    @Override
    public double transfer(double u, double v) {
      double major = along(u, v, angle);
      double minor = aspect * along(v, -u, angle);
      return profile.transfer(Math.sqrt(major * major + minor * minor));
    }

    /** Every section is the profile, squeezed. */
    @Override
    public Lsf section(double direction) {
      double turn = Math.toRadians(direction - angle);
      double squeeze = Math.min(1, Math.hypot(Math.cos(turn), aspect * Math.sin(turn)));
      return profile instanceof TabulatedLsf table
          ? Lsf.tabulated(table.step() / squeeze, table.values())
          : Lsf.gaussian(profile.sigma() * squeeze);
    }
  }

  /**
   * An image of a point, which says nothing of the frequencies beyond Nyquist.
   *
   * @param x the column on which the point lies
   * @param y its row
   * @param axisWarnings what the image shows that its sums along x and y cannot hold
   */
  record PointImage(Plane image, double x, double y, List<String> axisWarnings)
      implements PsfShape {
    @Override
    public double transfer(double u, double v) {
      if (Math.max(Math.abs(u), Math.abs(v)) > Lsf.NYQUIST) {
        return 0;
      }
      float[][] pixels = image.read(image.bounds());
      double sum = 0;
      for (int row = 0; row < pixels.length; row++) {
        for (int column = 0; column < pixels[row].length; column++) {
          sum += pixels[row][column] * Math.cos(2 * Math.PI * (u * (column - x) + v * (row - y)));
        }
      }
      return sum / PsfImage.total(pixels);
    }
  }

  /** Any even transfer function, such as that of simulated optics with a square pixel. */
  record Formula(DoubleBinaryOperator function) implements PsfShape {
    @Override
    public double transfer(double u, double v) {
      return function.applyAsDouble(u, v);
    }
  }

  /** The part of the vector (u, v) that lies along a direction in degrees. */
  private static double along(double u, double v, double angle) {
    double radians = Math.toRadians(angle);
    return angle == 0 ? u : u * Math.cos(radians) + v * Math.sin(radians);
  }
}
