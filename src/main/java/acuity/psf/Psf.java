package acuity.psf;

import acuity.image.Plane;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A point spread function, as the product of a blur along x and one along y. A formula, a file and
 * a measurement all give this, and every restoration takes it. Immutable.
 */
public final class Psf {
  private final Lsf x;
  private final Lsf y;

  private Psf(Lsf x, Lsf y) {
    this.x = x;
    this.y = y;
  }

  public static Psf of(Lsf x, Lsf y) {
    return new Psf(x, y);
  }

  /** The same blur along both axes. */
  public static Psf of(Lsf both) {
    return of(both, both);
  }

  /** A round Gaussian, with σ in pixels. */
  public static Psf gaussian(double sigma) {
    return of(Lsf.gaussian(sigma));
  }

  /** A Gaussian with its own σ along each axis, in pixels. */
  public static Psf gaussian(double sigmaX, double sigmaY) {
    return of(Lsf.gaussian(sigmaX), Lsf.gaussian(sigmaY));
  }

  /**
   * The blur that a 2-D image of a point shows, on a background of 0. It takes the image's sums
   * along each axis, made symmetric about their centroids, so it never shifts a result.
   */
  public static Psf ofImage(RandomAccessibleInterval<? extends RealType<?>> image) {
    return PsfImage.of(Plane.of(image)).psf();
  }

  /** The blur along rows, which a vertical edge shows. */
  public Lsf x() {
    return x;
  }

  /** The blur along columns, which a horizontal edge shows. */
  public Lsf y() {
    return y;
  }
}
