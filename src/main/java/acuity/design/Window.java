package acuity.design;

/** How the kernel of a modified inverse or Wiener filter is tapered to its length. */
public enum Window {
  /** cos²(πx/2), where x runs from −1 to 1 over the kernel. */
  HANN,
  /** cos(πx/2). */
  COSINE,
  /** I₀(4√(1 − x²)), lowered to end at zero so that the kernel is continuous. */
  KAISER,
  /** The parabola 1 − x². */
  SHLIEN;

  private static final double KAISER_BETA = 4;

  /** The height at x, which is 1 in the middle and 0 at ±1. */
  double at(double x) {
    return switch (this) {
      case HANN -> (1 + Math.cos(Math.PI * x)) / 2;
      case COSINE -> Math.cos(Math.PI * x / 2);
      case KAISER -> besselLessOne(1 - x * x) / besselLessOne(1);
      case SHLIEN -> 1 - x * x;
    };
  }

  /** I₀(β√s) − 1, by its power series. */
  private static double besselLessOne(double s) {
    double term = 1;
    double sum = 0;
    for (int k = 1; k <= 14; k++) {
      term *= KAISER_BETA * KAISER_BETA * s / (4 * k * k);
      sum += term;
    }
    return sum;
  }
}
