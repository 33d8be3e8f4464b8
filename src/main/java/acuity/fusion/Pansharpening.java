package acuity.fusion;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.image.render.Cancellation;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A way to give a coarse band the detail of a pan image. Each band is fused on its own.
 *
 * <pre>{@code
 * Img<FloatType> red15 = Pansharpening.adaptive().apply(red30, pan15);
 * Img<FloatType> byWavelets = Pansharpening.arsis(1, Model.M3).apply(red30, pan15);
 * }</pre>
 *
 * <p>Immutable and thread-safe. The inputs are not changed, and NaN marks no-data.
 */
public final class Pansharpening {
  /** The blur of a typical multispectral sensor, in its own pixels. */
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
   * The ARSIS wavelet method of Blanc et al., for the pixel size ratios 1.5, 2, 3, 4 and 6. It does
   * not use the blur.
   *
   * @param route which of the four routes of that paper, from 1 to 4
   * @param model how the details of the pan image are scaled for the band
   * @throws UsageException if there is no such route
   */
  public static Pansharpening arsis(int route, Model model) {
    if (route < 1 || route > 4) {
      throw UsageException.of("ARSIS has no route %d. Give one from 1 to 4.", route);
    }
    return new Pansharpening(route, model);
  }

  /**
   * Fuses a band from a typical sensor, whose MTF at Nyquist is 0.3.
   *
   * @param band the coarse 2-D image
   * @param pan the fine 2-D image, which covers the same ground
   * @return the band on the pan image's grid
   * @throws AcuityException if the two sizes do not give a ratio that the method takes
   */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> band,
      RandomAccessibleInterval<? extends RealType<?>> pan) {
    return apply(band, pan, USUAL_BLUR);
  }

  /**
   * Fuses a band whose blur is known.
   *
   * @param band the coarse 2-D image
   * @param pan the fine 2-D image, which covers the same ground
   * @param blur the blur of the band's sensor, in the band's pixels
   * @return the band on the pan image's grid
   * @throws AcuityException if the two sizes do not give a ratio that the method takes
   */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> band,
      RandomAccessibleInterval<? extends RealType<?>> pan,
      Psf blur) {
    return apply(band, pan, blur, Progress.NONE);
  }

  /**
   * Fuses a band whose blur is known, reports the progress, and can be cancelled.
   *
   * @param band the coarse 2-D image
   * @param pan the fine 2-D image, which covers the same ground
   * @param blur the blur of the band's sensor, in the band's pixels
   * @param progress receives the fraction done, possibly on another thread
   * @return the band on the pan image's grid
   * @throws AcuityException if the two sizes do not give a ratio that the method takes
   * @throws CancellationException if the progress is cancelled or the thread is interrupted
   */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> band,
      RandomAccessibleInterval<? extends RealType<?>> pan,
      Psf blur,
      Progress progress) {
    Plane coarse = Plane.of(band);
    Plane fine = Plane.of(pan);
    FusionGrids grids = FusionGrids.bySize(coarse.bounds(), fine.bounds());
    FusedBand fused = Cancellation.during(progress, () -> fuser(fine, grids).apply(coarse, blur));
    return Planes.toImg(fused.plane(), progress);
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
