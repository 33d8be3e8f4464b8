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
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A separable filter that also resamples. Convolution is the case of scale 1.
 *
 * <pre>{@code
 * Img<FloatType> larger = Filter.of(Kernel.lanczos(3)).scale(1.5).apply(image);
 * }</pre>
 *
 * <p>Output pixel j lies at the input position (j + ½)/scale − ½ + offset, and n pixels become
 * round(n · scale). Borders are mirrored with the edge pixel repeated. NaN and infinite pixels keep
 * their footprint, and the data beside them is mirrored in the same way.
 *
 * <p>A filter is immutable: each setting returns a new one, and threads may share it.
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

  /**
   * Makes a filter at scale 1.
   *
   * @param x the kernel along each row
   * @param y the kernel along each column
   */
  public static Filter of(Kernel x, Kernel y) {
    return new Filter(new Axis(x, 1, 0, 0), new Axis(y, 1, 0, 0), AffineWarp.NONE, Extent.WHOLE);
  }

  /** Makes a filter at scale 1 with the same kernel along rows and columns. */
  public static Filter of(Kernel both) {
    return of(both, both);
  }

  /**
   * Sets the enlargement. Below 1, the kernel also removes aliasing; see {@link Kernel#reducing}.
   *
   * @param scaleX output pixels for each input pixel along a row
   * @param scaleY output pixels for each input pixel along a column
   * @throws UsageException if a scale is not from 0.0001 to 10000
   */
  public Filter scale(double scaleX, double scaleY) {
    return with(
        new Axis(x.kernel, scaleX, x.offset, x.size), new Axis(y.kernel, scaleY, y.offset, y.size));
  }

  /** Sets the same enlargement along both axes, as {@link #scale(double, double)} does. */
  public Filter scale(double both) {
    return scale(both, both);
  }

  /**
   * Moves the output grid over the input, so that the content moves the other way.
   *
   * @param offsetX the distance to the right, in input pixels
   * @param offsetY the distance downwards, in input pixels
   */
  public Filter offset(double offsetX, double offsetY) {
    return with(
        new Axis(x.kernel, x.scale, offsetX, x.size), new Axis(y.kernel, y.scale, offsetY, y.size));
  }

  /**
   * Sets the size of the scaled image in place of round(n · scale). Pixels are added or dropped at
   * the right and the bottom, and the others stay where they are.
   *
   * @param width the width in output pixels
   * @param height the height in output pixels
   * @throws UsageException if either is less than 1
   */
  public Filter size(int width, int height) {
    if (width < 1 || height < 1) {
      throw UsageException.of("A size of %d x %d is empty. Give 1 x 1 or more.", width, height);
    }
    return with(
        new Axis(x.kernel, x.scale, x.offset, width),
        new Axis(y.kernel, y.scale, y.offset, height));
  }

  /**
   * Adds an affine transform, which follows the scale and any earlier transform. It moves x, y to
   * ax + by + c, dx + ey + f, in output pixels from the centre of the scaled image. The image is
   * still resampled only once, and what comes from outside the input is NaN.
   */
  public Filter affine(double a, double b, double c, double d, double e, double f) {
    return new Filter(x, y, warp.then(new AffineWarp(a, b, c, d, e, f)), extent);
  }

  /**
   * Adds a rotation about the centre of the scaled image, as {@link #affine} adds a transform.
   *
   * @param degrees the angle, clockwise on a screen
   */
  public Filter rotate(double degrees) {
    return new Filter(x, y, warp.then(AffineWarp.rotation(degrees)), extent);
  }

  /** Sets the size of a transformed image, which starts as {@link Extent#WHOLE}. */
  public Filter extent(Extent size) {
    return new Filter(x, y, warp, size);
  }

  /**
   * Filters an image, as {@link #apply(RandomAccessibleInterval, Progress)} does, with no reports.
   */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    return apply(image, Progress.NONE);
  }

  /**
   * Filters an image into a new one, on all cores.
   *
   * @param image a 2-D image, with NaN for missing pixels; it is not changed
   * @param progress receives the fraction that is done, and may cancel the work
   * @return the result, with its first pixel at (0, 0); values are neither rounded nor clipped
   * @throws AcuityException if the image is not 2-D, or the result is too large
   * @throws CancellationException if {@code progress} cancels
   */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, Progress progress) {
    return Planes.toImg(apply(Plane.of(image)), progress);
  }

  /** A view of a plane that is filtered as it is read. */
  @Internal
  public Plane apply(Plane source) {
    Box result = resultOf(source.bounds());
    return warp.equals(AffineWarp.NONE)
        ? new FilteredPlane(source, x.sampling(), y.sampling(), result.width(), result.height())
        : new WarpedPlane(source, x.kernel, y.kernel, gridOf(source.bounds()), result);
  }

  /** The metadata of the filtered image: its size, calibration and georeferencing. */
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

  /** The kernel along each row. */
  public Kernel kernelX() {
    return x.kernel;
  }

  /** The kernel along each column. */
  public Kernel kernelY() {
    return y.kernel;
  }

  /** The output pixels for each input pixel along a row. */
  public double scaleX() {
    return x.scale;
  }

  /** The output pixels for each input pixel along a column. */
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
