package acuity.fusion;

import acuity.filter.Kernel;
import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.GridMap;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.psf.Psf;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Coarse bands, each with its blur in its own pixels, and the pan image over them. */
@Internal
public record FusionInputs(List<Plane> bands, List<Psf> blurs, Plane pan, FusionGrids grids) {
  private static final int LEAST_REDUCED_SIDE = 4;

  /** Keeps the part of the bands that the pan image covers. */
  public static FusionInputs of(List<Plane> bands, List<Psf> blurs, Plane pan, FusionGrids grids) {
    Box shared = grids.shared();
    return new FusionInputs(
        bands.stream().map(band -> Planes.crop(band, shared)).toList(),
        blurs,
        pan,
        grids.cropped(shared));
  }

  public BandOffset offset(Progress progress) {
    return BandOffset.measure(bands, pan, grids, blurs.get(0), progress);
  }

  /** With the bands moved onto the pan image. */
  public FusionInputs corrected(BandOffset offset) {
    return new FusionInputs(bands, blurs, pan, grids.shifted(offset.x(), offset.y()));
  }

  /** Gives each band's result, by its number. */
  public IntFunction<FusedBand> fuse(Pansharpening method) {
    BiFunction<Plane, Psf, FusedBand> fuser = method.fuser(pan, grids);
    return band -> fuser.apply(bands.get(band), blurs.get(band));
  }

  /** The bands merely enlarged, with the gaps that a fusion has. */
  public List<Plane> bicubic() {
    Kernel cubic = Kernel.cubic(-0.5);
    return bands.stream()
        .map(band -> PlaneArithmetic.masked(grids.up(band, cubic, cubic), pan, grids.covered()))
        .toList();
  }

  /**
   * Wald's protocol: the pan image is reduced to the bands' grid, and the bands by a ratio, each
   * through the sensor's blur. Fusing the result should give this scene's bands.
   */
  public FusionInputs reduced(double ratio) {
    Box original = grids.coarse();
    Box smaller =
        new Box(
            0,
            0,
            (int) Math.round(original.width() / ratio),
            (int) Math.round(original.height() / ratio));
    if (Math.min(smaller.width(), smaller.height()) < LEAST_REDUCED_SIDE) {
      throw AcuityException.of(
          "Bands of %d x %d pixels are too small to reduce by %.3g. Assess a larger part.",
          original.width(), original.height(), ratio);
    }
    FusionGrids lower = new FusionGrids(original, smaller, GridMap.scaled(ratio, ratio));
    return new FusionInputs(
        IntStream.range(0, bands.size())
            .mapToObj(i -> lower.down(bands.get(i), blurs.get(i)))
            .toList(),
        blurs,
        grids.down(pan, Pansharpening.USUAL_BLUR),
        lower);
  }
}
