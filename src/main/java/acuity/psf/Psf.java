package acuity.psf;

import acuity.image.Internal;
import acuity.image.plane.Plane;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/**
 * A point spread function, as the product of a blur along x and one along y, or as an image. A
 * formula, a file and a measurement all give this, and every restoration takes it. Immutable.
 */
public final class Psf {
  private final Lsf x;
  private final Lsf y;
  private final @Nullable Point point;

  /** An image of a point, and where in it the point lies. */
  @Internal
  public record Point(Plane image, double x, double y) {}

  Psf(Lsf x, Lsf y, @Nullable Point point) {
    this.point = point;
    this.x = x;
    this.y = y;
  }

  public static Psf of(Lsf x, Lsf y) {
    return new Psf(x, y, null);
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
   * The blur that a 2-D image of a point shows, on a background of 0. A deconvolution uses the
   * whole image. {@link #x} and {@link #y} are its sums along each axis, made symmetric about their
   * centroids.
   */
  public static Psf ofImage(RandomAccessibleInterval<? extends RealType<?>> image) {
    return PsfImage.of(Plane.of(image)).psf();
  }

  /** The image that this blur came from, if it did. */
  @Internal
  public Optional<Point> point() {
    return Optional.ofNullable(point);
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
