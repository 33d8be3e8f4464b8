package acuity.fusion;

import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.function.BiFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A way to give a coarse band the detail of a pan image. Each band is fused on its own. Immutable.
 *
 * <pre>{@code
 * Img<FloatType> red15 = Pansharpening.adaptive().apply(red30, pan15);
 * }</pre>
 */
public final class Pansharpening {
  /** That of a typical multispectral sensor. */
  @Internal public static final Psf USUAL_BLUR = Psf.of(Lsf.ofNyquist(0.3));

  private static final int ADAPTIVE = 0;

  private final int route;
  private final Model model;

  private Pansharpening(int route, Model model) {
    this.route = route;
    this.model = model;
  }

  /** Injects what the band's sensor missed, with local gains. It takes any ratio. */
  public static Pansharpening adaptive() {
    return new Pansharpening(ADAPTIVE, Model.M3);
  }

  /**
   * One of the four routes of Blanc et al., for the ratios 1.5, 2, 3, 4 and 6. It needs no blur.
   */
  public static Pansharpening arsis(int route, Model model) {
    if (route < 1 || route > 4) {
      throw UsageException.of("ARSIS has no route %d. Give one from 1 to 4.", route);
    }
    return new Pansharpening(route, model);
  }

  /** As the next method, for a sensor whose MTF at Nyquist is 0.3. */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> band,
      RandomAccessibleInterval<? extends RealType<?>> pan) {
    return apply(band, pan, USUAL_BLUR);
  }

  /** Fuses 2-D images of one extent, with the blur in the band's pixels. NaN marks no-data. */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> band,
      RandomAccessibleInterval<? extends RealType<?>> pan,
      Psf blur) {
    Plane coarse = Plane.of(band);
    Plane fine = Plane.of(pan);
    return Planes.toImg(
        fuser(fine, FusionGrids.bySize(coarse.bounds(), fine.bounds())).apply(coarse, blur).plane(),
        Progress.NONE);
  }

  /**
   * What fuses each band of the given inputs, for one thread. The bands' results share their work.
   */
  BiFunction<Plane, Psf, FusedBand> fuser(Plane pan, FusionGrids grids) {
    BiFunction<Plane, Psf, FusedBand> method;
    if (route == ADAPTIVE) {
      method = new AdaptiveFusion(pan, grids)::fuse;
    } else {
      ArsisFusion arsis = new ArsisFusion(route, model, pan, grids);
      method = (band, blur) -> arsis.fuse(band);
    }
    return method.andThen(
        fused ->
            new FusedBand(
                PlaneArithmetic.masked(fused.plane(), pan, grids.covered()), fused.correlation()));
  }
}
