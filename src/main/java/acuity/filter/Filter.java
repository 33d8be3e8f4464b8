package acuity.filter;

import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.GridMap;
import acuity.image.ImageMetadata;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A separable filter that also resamples. Convolution is the case of scale 1. Immutable.
 *
 * <pre>{@code
 * Img<FloatType> larger = Filter.of(Kernel.lanczos(3)).scale(1.5).apply(image);
 * }</pre>
 *
 * <p>Output pixel j lies at the input position (j + ½)/scale − ½ + offset, and n pixels become
 * round(n · scale). Borders are mirrored with the edge pixel repeated. NaN and infinite pixels keep
 * their footprint, and the data beside them is mirrored in the same way.
 */
public final class Filter {
  private static final double MIN_SCALE = 1e-4;
  private static final double MAX_SCALE = 1e4;
  private static final int MAX_POSITION = 1 << 30;

  private final Axis x;
  private final Axis y;
  private final AffineWarp warp;
  private final Extent extent;

  /** The settings of one axis. A size of 0 follows from the scale. */
  private record Axis(Kernel kernel, double scale, double offset, int size) {
    Axis {
      if (!(scale >= MIN_SCALE && scale <= MAX_SCALE)) {
        throw UsageException.of(
            "A scale of %s is out of range. Give one from %.4f to %.0f.",
            scale, MIN_SCALE, MAX_SCALE);
      }
    }

    int outputs(int inputs) {
      long outputs = size > 0 ? size : Math.max(1, Math.round(inputs * scale));
      if (!(outputs <= MAX_POSITION && outputs / scale + Math.abs(offset) <= MAX_POSITION)) {
        throw AcuityException.of(
            "A result of %d pixels on a side, at an offset of %s, reaches beyond the limit of %d"
                + " pixels. Give a smaller scale or offset.",
            outputs, offset, MAX_POSITION);
      }
      return (int) outputs;
    }

    KernelSampling sampling() {
      return new KernelSampling(kernel, scale, offset);
    }
  }

  private Filter(Axis x, Axis y, AffineWarp warp, Extent extent) {
    this.x = x;
    this.y = y;
    this.warp = warp;
    this.extent = extent;
  }

  /** The filter with one kernel along rows and another along columns, at scale 1. */
  public static Filter of(Kernel x, Kernel y) {
    return new Filter(new Axis(x, 1, 0, 0), new Axis(y, 1, 0, 0), AffineWarp.NONE, Extent.WHOLE);
  }

  public static Filter of(Kernel both) {
    return of(both, both);
  }

  /** Gives so many output pixels for each input pixel. Below 1, see {@link Kernel#reducing}. */
  public Filter scale(double scaleX, double scaleY) {
    return with(
        new Axis(x.kernel, scaleX, x.offset, x.size), new Axis(y.kernel, scaleY, y.offset, y.size));
  }

  public Filter scale(double both) {
    return scale(both, both);
  }

  /** Moves the output grid right and down over the input, by so many input pixels. */
  public Filter offset(double offsetX, double offsetY) {
    return with(
        new Axis(x.kernel, x.scale, offsetX, x.size), new Axis(y.kernel, y.scale, offsetY, y.size));
  }

  /** Gives the output this size, which leaves its pixels where they are. */
  public Filter size(int width, int height) {
    if (width < 1 || height < 1) {
      throw UsageException.of("A size of %d x %d is empty. Give 1 x 1 or more.", width, height);
    }
    return with(
        new Axis(x.kernel, x.scale, x.offset, width),
        new Axis(y.kernel, y.scale, y.offset, height));
  }

  /**
   * Then moves x, y to ax + by + c, dx + ey + f, in pixels from the centre of the scaled image. All
   * happens in one pass, and what comes from outside the input is NaN.
   */
  public Filter affine(double a, double b, double c, double d, double e, double f) {
    return new Filter(x, y, warp.then(new AffineWarp(a, b, c, d, e, f)), extent);
  }

  /** Then turns the scaled image clockwise about its centre, as {@link #affine} does. */
  public Filter rotate(double degrees) {
    return new Filter(x, y, warp.then(AffineWarp.rotation(degrees)), extent);
  }

  /** Sets the size of a transformed image, which starts as {@link Extent#WHOLE}. */
  public Filter extent(Extent size) {
    return new Filter(x, y, warp, size);
  }

  /** Filters a 2-D image into a new one, on all cores. */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Planes.toImg(apply(Plane.of(image)), Progress.NONE);
  }

  /** A view of a plane that is filtered as it is read. */
  @Internal
  public Plane apply(Plane source) {
    Box result = resultOf(source.bounds());
    return warp.equals(AffineWarp.NONE)
        ? new FilteredPlane(source, x.sampling(), y.sampling(), result.width(), result.height())
        : new WarpedPlane(source, x.kernel, y.kernel, gridOf(source.bounds()), result);
  }

  /** That of the result of filtering an image, on the new grid. */
  @Internal
  public ImageMetadata describe(ImageMetadata source) {
    Box input = source.bounds();
    Box result = resultOf(input);
    return source.onGrid(result.width(), result.height(), gridOf(input));
  }

  /** Whether any of the result lies outside an input of this size, and so has no data. */
  @Internal
  public boolean leavesGaps(int width, int height) {
    Box input = new Box(0, 0, width, height);
    Box result = resultOf(input);
    GridMap map = gridOf(input);
    boolean covered = true;
    for (int j : new int[] {0, result.height() - 1}) {
      for (int i : new int[] {0, result.width() - 1}) {
        covered &= WarpedPlane.isInside(map.sourceX(i, j), map.sourceY(i, j), width, height);
      }
    }
    return !covered && !warp.equals(AffineWarp.NONE);
  }

  public Kernel kernelX() {
    return x.kernel;
  }

  public Kernel kernelY() {
    return y.kernel;
  }

  public double scaleX() {
    return x.scale;
  }

  public double scaleY() {
    return y.scale;
  }

  private Filter with(Axis alongX, Axis alongY) {
    return new Filter(alongX, alongY, warp, extent);
  }

  private Box scaled(Box input) {
    return new Box(0, 0, x.outputs(input.width()), y.outputs(input.height()));
  }

  private Box resultOf(Box input) {
    return extent == Extent.WHOLE ? warp.whole(scaled(input)) : scaled(input);
  }

  /** Where the result's pixels lie in the input. */
  @Internal
  public GridMap gridOf(Box input) {
    GridMap map = GridMap.scaled(x.scale, y.scale);
    GridMap scaling =
        new GridMap(map.xx(), 0, map.x0() + x.offset, 0, map.yy(), map.y0() + y.offset);
    return warp.inverse(scaled(input), resultOf(input)).after(scaling);
  }
}
