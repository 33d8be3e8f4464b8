package acuity.simulate;

import acuity.image.AcuityException;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The blur of a whole simulated system, the pixel's aperture included, as a two-dimensional
 * transfer function. It comes from a {@link Psf} or from {@link Optics}. Threads may share it.
 */
public final class Blur {
  private final DoubleBinaryOperator transfer;

  /** The profile last used, so that trials at one angle compute it once. */
  private volatile @Nullable Recent recent;

  private record Recent(double angle, EdgeProfile profile) {}

  Blur(DoubleBinaryOperator transfer) {
    this.transfer = transfer;
  }

  /** The separable blur Hx(u)·Hy(v). */
  public static Blur of(Psf psf) {
    return new Blur((u, v) -> psf.x().transfer(u) * psf.y().transfer(v));
  }

  /** The transfer function, at frequencies along x and y in cycles per pixel. */
  public double transfer(double u, double v) {
    return transfer.applyAsDouble(u, v);
  }

  /** The blur along the normal of an edge that leans so many degrees from the vertical. */
  public Lsf lsf(double angle) {
    DoubleUnaryOperator section = section(angle);
    double scale = bandwidth(section);
    double limit = Math.max(1, 16 * scale);
    return Lsf.tabulated(section, Math.max(scale / 1024, limit / 60_000), limit);
  }

  /** The blurs along the two axes. Round optics equal their product on the axes only. */
  public Psf psf() {
    return Psf.of(lsf(0), lsf(90));
  }

  EdgeProfile profile(double angle) {
    Recent known = recent;
    if (known == null || known.angle() != angle) {
      DoubleUnaryOperator section = section(angle);
      known = new Recent(angle, new EdgeProfile(section, bandwidth(section)));
      recent = known;
    }
    return known.profile();
  }

  private DoubleUnaryOperator section(double angle) {
    double cos = Math.cos(Math.toRadians(angle));
    double sin = Math.sin(Math.toRadians(angle));
    return frequency -> transfer(frequency * cos, frequency * sin);
  }

  /** MTF50 to within a tenth, which sets the scale of every table. */
  private static double bandwidth(DoubleUnaryOperator section) {
    for (double frequency = 1e-5; frequency < 100; frequency *= 1.1) {
      if (section.applyAsDouble(frequency) < 0.5) {
        return frequency;
      }
    }
    throw new AcuityException("This blur's MTF never falls to one half. Give a wider blur.");
  }
}
