package acuity.survey.spectrum;

import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.PsfShape;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;

/**
 * A family of blurs that is fitted to a spectrum. Each has a bell as a factor, 2^−(f/MTF50)^γ,
 * which is a Gaussian at γ = 2. The parameters are γ, and then those that each constant lists.
 * Lengths are in pixels and angles in radians.
 */
public enum BlurFamily {
  /** An elliptical bell: ln σx, ln σy, and artanh of their correlation. */
  BELL {
    @Override
    DoubleBinaryOperator power(double[] p) {
      double x = Math.exp(p[1]);
      double y = Math.exp(p[2]);
      double cross = 2 * Math.tanh(p[3]) * x * y;
      return (u, v) -> bellPower(x * x * u * u + cross * u * v + y * y * v * v, p[0]);
    }

    @Override
    Psf psf(double[] p) {
      Axes axes = Axes.of(p);
      Lsf profile = tabulate(f -> bell(axes.major() * f, p[0]));
      return Psf.of(
          new PsfShape.Ellipse(profile, axes.minor() / axes.major(), Math.toDegrees(axes.angle())));
    }

    @Override
    double[] start(double[] bell) {
      return bell.clone();
    }
  },

  /** A lens out of focus: ln σ of a round bell, and ln of the disc's radius. */
  DISC {
    @Override
    DoubleBinaryOperator power(double[] p) {
      double variance = Math.exp(2 * p[1]);
      double circumference = 2 * Math.PI * Math.exp(p[2]);
      return (u, v) -> {
        double square = u * u + v * v;
        double disc = jinc(circumference * Math.sqrt(square));
        return bellPower(variance * square, p[0]) * (disc * disc + DISC_FILL);
      };
    }

    @Override
    Psf psf(double[] p) {
      Lsf profile =
          tabulate(f -> bell(Math.exp(p[1]) * f, p[0]) * jinc(2 * Math.PI * Math.exp(p[2]) * f));
      return Psf.of(new PsfShape.Ellipse(profile, 1, 0));
    }

    @Override
    double[] start(double[] bell) {
      double logSigma = (bell[1] + bell[2]) / 2;
      return new double[] {2, logSigma + Math.log(0.4), logSigma + Math.log(1.7)};
    }
  },

  /** Straight motion: ln σ of a round bell, ln of the length, and the direction. */
  SMEAR {
    @Override
    DoubleBinaryOperator power(double[] p) {
      double variance = Math.exp(2 * p[1]);
      double x = Math.exp(p[2]) * Math.cos(p[3]);
      double y = Math.exp(p[2]) * Math.sin(p[3]);
      return (u, v) -> {
        double smear = sinc(x * u + y * v);
        return bellPower(variance * (u * u + v * v), p[0]) * (smear * smear + SMEAR_FILL);
      };
    }

    @Override
    Psf psf(double[] p) {
      DoubleUnaryOperator across = f -> bell(Math.exp(p[1]) * f, p[0]);
      Lsf along = tabulate(f -> across.applyAsDouble(f) * sinc(Math.exp(p[2]) * f));
      double degrees = Math.toDegrees(Math.IEEEremainder(p[3], Math.PI));
      return Psf.of(new PsfShape.Product(along, tabulate(across), degrees));
    }

    @Override
    double[] start(double[] bell) {
      Axes axes = Axes.of(bell);
      double excess = Math.sqrt(axes.major() * axes.major() - axes.minor() * axes.minor());
      return new double[] {2, Math.log(axes.minor()), Math.log(3.2 * excess + 0.01), axes.angle()};
    }
  };

  /** σ · MTF50 of a Gaussian. */
  static final double SIGMA_TIMES_MTF50 = Lsf.gaussian(1).mtf50();

  /** The power that the window's leakage leaves in the zeros. */
  private static final double DISC_FILL = 2e-4;

  private static final double SMEAR_FILL = 5e-4;

  /** 2 J₁(z)/z is tabulated, since a fit takes it a million times. */
  private static final double JINC_STEP = 0.05;

  private static final double[] JINC =
      IntStream.rangeClosed(0, 1200)
          .mapToDouble(i -> i == 0 ? 1 : 2 * BesselJ.value(1, i * JINC_STEP) / (i * JINC_STEP))
          .toArray();

  /** The squared transfer function, of the frequencies along x and y in cycles per pixel. */
  abstract DoubleBinaryOperator power(double[] parameters);

  abstract Psf psf(double[] parameters);

  /** The parameters of about the same blur as a {@link #BELL}. */
  abstract double[] start(double[] bell);

  /** The σ along a bell's two axes, and the direction of the major one. */
  record Axes(double major, double minor, double angle) {
    static Axes of(double[] bell) {
      double xx = Math.exp(2 * bell[1]);
      double yy = Math.exp(2 * bell[2]);
      double xy = Math.tanh(bell[3]) * Math.sqrt(xx * yy);
      double split = Math.hypot(xx - yy, 2 * xy);
      return new Axes(
          Math.sqrt((xx + yy + split) / 2),
          Math.sqrt((xx + yy - split) / 2),
          Math.atan2(2 * xy, xx - yy) / 2);
    }
  }

  private static double bell(double sigmaTimesFrequency, double exponent) {
    return Math.sqrt(bellPower(sigmaTimesFrequency * sigmaTimesFrequency, exponent));
  }

  /** The squared bell, from (σ f)². */
  private static double bellPower(double square, double exponent) {
    double relative = square / (SIGMA_TIMES_MTF50 * SIGMA_TIMES_MTF50);
    return Math.exp(-Math.log(4) * Math.pow(relative, exponent / 2));
  }

  private static double jinc(double z) {
    double position = z / JINC_STEP;
    if (position >= JINC.length - 1) {
      return 0;
    }
    int below = (int) position;
    return JINC[below] + (position - below) * (JINC[below + 1] - JINC[below]);
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  private static Lsf tabulate(DoubleUnaryOperator transfer) {
    double scale = PsfShape.roughMtf50(transfer);
    return Lsf.tabulated(transfer, scale / 64, Math.max(1, 5 * scale));
  }
}
