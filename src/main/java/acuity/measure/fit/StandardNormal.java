package acuity.measure.fit;

/** The standard normal distribution, tabulated because the fit asks for it a million times. */
public final class StandardNormal {
  private static final int LIMIT = 7;
  private static final int PER_UNIT = 64;
  private static final double[] DENSITY = new double[2 * LIMIT * PER_UNIT + 1];
  private static final double[] CUMULATIVE = new double[DENSITY.length];

  static {
    for (int i = 1; i < DENSITY.length; i++) {
      double z = (double) i / PER_UNIT - LIMIT;
      DENSITY[i] = density(z) / PER_UNIT;
      double middle = density(z - 0.5 / PER_UNIT) / PER_UNIT;
      CUMULATIVE[i] = CUMULATIVE[i - 1] + (DENSITY[i - 1] + 4 * middle + DENSITY[i]) / 6;
    }
  }

  private StandardNormal() {}

  /** exp(−z²/2). */
  public static double bell(double z) {
    return Math.abs(z) < LIMIT ? Math.exp(-z * z / 2) : 0;
  }

  /** Φ(z), by cubic Hermite interpolation, to 1e-9. */
  public static double cumulative(double z) {
    double position = (z + LIMIT) * PER_UNIT;
    if (!(position > 0 && position < DENSITY.length - 1)) {
      return z > 0 ? 1 : 0;
    }
    int i = (int) position;
    double t = position - i;
    double rise = CUMULATIVE[i + 1] - CUMULATIVE[i];
    double sag = (1 - t) * (DENSITY[i] - rise) - t * (DENSITY[i + 1] - rise);
    return CUMULATIVE[i] + t * (rise + (1 - t) * sag);
  }

  private static double density(double z) {
    return bell(z) / Math.sqrt(2 * Math.PI);
  }
}
