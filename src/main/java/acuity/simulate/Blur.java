package acuity.simulate;

import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.PsfShape;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Psf} that targets are drawn through, with the edge profiles that drawing needs. It comes
 * from {@link #of} or from {@link Optics}. Threads may share it.
 */
public final class Blur {
  private final PsfShape whole;

  /** The profile last used, so that trials at one angle compute it once. */
  private volatile @Nullable Recent recent;

  private record Recent(double angle, EdgeProfile profile) {}

  Blur(DoubleBinaryOperator transfer) {
    this(new PsfShape.Formula(transfer));
  }

  private Blur(PsfShape whole) {
    this.whole = whole;
  }

  /** A blur of any shape. Of a PSF image it takes the sums along x and y, as Hx(u)·Hy(v). */
  public static Blur of(Psf psf) {
    Psf drawn = psf.shape() instanceof PsfShape.PointImage ? Psf.of(psf.x(), psf.y()) : psf;
    return drawn.isSeparable() ? new Blur(drawn::transfer) : new Blur(drawn.shape());
  }

  /** The transfer function, at frequencies along x and y in cycles per pixel. */
  public double transfer(double u, double v) {
    return whole.transfer(u, v);
  }

  /** The blur along the normal of an edge that leans so many degrees from the vertical. */
  public Lsf lsf(double angle) {
    return whole.section(angle);
  }

  /** The blur that {@link #of} was given. Of optics, the product of their blurs along the axes. */
  public Psf psf() {
    return whole instanceof PsfShape.Formula ? Psf.of(lsf(0), lsf(90)) : Psf.of(whole);
  }

  EdgeProfile profile(double angle) {
    Recent known = recent;
    if (known == null || known.angle() != angle) {
      double cos = Math.cos(Math.toRadians(angle));
      double sin = Math.sin(Math.toRadians(angle));
      DoubleUnaryOperator section = frequency -> transfer(frequency * cos, frequency * sin);
      known = new Recent(angle, new EdgeProfile(section, PsfShape.roughMtf50(section)));
      recent = known;
    }
    return known.profile();
  }
}
