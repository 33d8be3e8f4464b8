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
    DoubleBinaryOperator power(double[] p, int side) {
      double x = Math.exp(p[1]);
      double y = Math.exp(p[2]);
      double cross = 2 * Math.tanh(p[3]) * x * y;
      return (u, v) -> bellPower(x * x * u * u + cross * u * v + y * y * v * v, p[0]);
    }

    @Override
    Psf psf(double[] p, Halo halo) {
      Axes axes = Axes.of(p).lessGrain();
      Lsf major = tabulate(f -> bell(lessSoftness(axes.major()) * f, p[0]), halo);
      Lsf minor = tabulate(f -> bell(Math.max(PIXEL, lessSoftness(axes.minor())) * f, p[0]), halo);
      return Psf.of(
          new PsfShape.Ellipse(major, Math.min(1, minor.sigma() / major.sigma()), majorAngle(p)));
    }

    @Override
    double majorAngle(double[] p) {
      return Math.toDegrees(Axes.of(p).angle());
    }

    @Override
    double[] start(double[] bell) {
      return bell.clone();
    }
  },

  /** A lens out of focus: ln σ of a round bell, and ln of the disc's radius. */
  DISC {
    @Override
    DoubleBinaryOperator power(double[] p, int side) {
      double variance = Math.exp(2 * p[1]);
      double circumference = 2 * Math.PI * Math.exp(p[2]);
      double kept = rippleKept(2 * Math.exp(p[2]), side);
      return (u, v) -> {
        double square = u * u + v * v;
        double z = circumference * Math.sqrt(square);
        double disc = jinc(z);
        double envelope = 1 / (1 + Math.PI / 4 * z * z * z);
        return bellPower(variance * square, p[0]) * (kept * disc * disc + (1 - kept) * envelope);
      };
    }

    @Override
    Psf psf(double[] p, Halo halo) {
      Lsf profile =
          tabulate(
              f ->
                  bell(lessSoftness(Math.exp(p[1])) * f, p[0])
                      * jinc(2 * Math.PI * Math.exp(p[2]) * f),
              halo);
      return Psf.of(new PsfShape.Ellipse(profile, 1, 0));
    }

    @Override
    double majorAngle(double[] p) {
      return 0;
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
    DoubleBinaryOperator power(double[] p, int side) {
      double variance = Math.exp(2 * p[1]);
      double x = Math.exp(p[2]) * Math.cos(p[3]);
      double y = Math.exp(p[2]) * Math.sin(p[3]);
      double kept = rippleKept(Math.exp(p[2]), side);
      return (u, v) -> {
        double cycles = x * u + y * v;
        double smear = sinc(cycles);
        double envelope = 1 / (1 + 2 * Math.PI * Math.PI * cycles * cycles);
        return bellPower(variance * (u * u + v * v), p[0])
            * (kept * smear * smear + (1 - kept) * envelope);
      };
    }

    @Override
    Psf psf(double[] p, Halo halo) {
      DoubleUnaryOperator across = f -> bell(lessSoftness(Math.exp(p[1])) * f, p[0]);
      Lsf along = tabulate(f -> across.applyAsDouble(f) * sinc(Math.exp(p[2]) * f), halo);
      return Psf.of(new PsfShape.Product(along, tabulate(across, halo), majorAngle(p)));
    }

    @Override
    double majorAngle(double[] p) {
      return Math.toDegrees(Math.IEEEremainder(p[3], Math.PI));
    }

    @Override
    double[] start(double[] bell) {
      Axes axes = Axes.of(bell);
      double excess = Math.sqrt(axes.major() * axes.major() - axes.minor() * axes.minor());
      return new double[] {2, Math.log(axes.minor()), Math.log(3.2 * excess + 0.01), axes.angle()};
    }
  };

  /** σ · MTF50 of a Gaussian. */
  private static final double SIGMA_TIMES_MTF50 = Lsf.gaussian(1).mtf50();

  /**
   * The σ that scenes have in themselves, in pixels, and the least share of a σ that is the blur's.
   */
  private static final double SOFTNESS = 0.28;

  private static final double LEAST_SHARE = 0.91;

  /** The σ of a bare pixel, under which no axis goes. */
  private static final double PIXEL = 0.31;

  /** The log of the ratio of a bell's axes that is as likely the scene's as the blur's. */
  private static final double GRAIN = 0.2;

  /** 2 J₁(z)/z is tabulated, since a fit takes it a million times. */
  private static final double JINC_STEP = 0.05;

  private static final double[] JINC =
      IntStream.rangeClosed(0, 1200)
          .mapToDouble(i -> i == 0 ? 1 : 2 * BesselJ.value(1, i * JINC_STEP) / (i * JINC_STEP))
          .toArray();

  /**
   * The squared transfer function as tiles of a side show it, of the frequencies along x and y in
   * cycles per pixel.
   */
  abstract DoubleBinaryOperator power(double[] parameters, int side);

  abstract Psf psf(double[] parameters, Halo halo);

  /** The direction in which the blur is widest, from −90 to 90 degrees. */
  abstract double majorAngle(double[] parameters);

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

    /** Most blurs are round and most scenes have a grain, so a slight ellipse is made rounder. */
    Axes lessGrain() {
      double oblong = Math.log(major / minor);
      double removed = oblong / (1 + Math.pow(oblong / GRAIN, 4));
      return new Axes(major * Math.exp(-removed / 2), minor * Math.exp(removed / 2), angle);
    }

    double sigma(double direction) {
      return Math.hypot(major * Math.cos(direction - angle), minor * Math.sin(direction - angle));
    }
  }

  /**
   * The share of the ripples of a blur of some extent that survives the Hann window's smoothing.
   */
  private static double rippleKept(double extent, int side) {
    return Math.exp(-2 * Math.pow(Math.PI * extent / side, 2) / 3);
  }

  private static double lessSoftness(double sigma) {
    return Math.sqrt(
        Math.max(sigma * sigma - SOFTNESS * SOFTNESS, Math.pow(LEAST_SHARE * sigma, 2)));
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

  private static Lsf tabulate(DoubleUnaryOperator blur, Halo halo) {
    DoubleUnaryOperator transfer = f -> blur.applyAsDouble(f) * halo.gain(f);
    double scale = PsfShape.roughMtf50(transfer);
    return Lsf.tabulated(transfer, scale / 64, Math.max(1, 5 * scale));
  }
}
