package acuity.image;

import acuity.image.plane.NearestPlane;
import acuity.image.plane.Plane;
import java.util.function.IntFunction;

/**
 * An image's mask or alpha: a level for each pixel, of which 0 marks no-data. It is no channel, so
 * nothing filters it. On another grid each pixel takes the level of the nearest.
 *
 * @param type the type of the image that it came with, in which alpha has its range
 * @param channelsAfter how many channels follow the alpha in a file; usually none
 * @param planesEach how many consecutive planes of the image share one plane of levels
 * @param levels those planes, on the grid that they came on
 * @param hidden the image's stored planes on that grid, whose values masked pixels keep
 * @param grid where the image's pixels now lie on that grid
 * @param applies whether masked pixels count as no-data, or the levels are only passed on
 */
@Internal
public record Mask(
    Form form,
    SampleType type,
    int channelsAfter,
    int planesEach,
    IntFunction<Plane> levels,
    IntFunction<Plane> hidden,
    GridMap grid,
    boolean applies)
    implements Attachment {

  /** The usual level of a valid pixel in a separate mask. */
  public static final int VALID = 255;

  /** How a file holds the levels. */
  public enum Form {
    /** Apart from the pixels, in bytes or bits. Every level but 0 is fully valid. */
    SEPARATE,
    /** As a band of opacities. */
    ALPHA,
    /** As a band of opacities, by which the stored colours have been multiplied. */
    ASSOCIATED_ALPHA
  }

  /** Gives an image of stored planes a mask, in place of any that it has. */
  public static Raster attach(
      Raster image, Form form, int channelsAfter, int planesEach, IntFunction<Plane> levels) {
    Mask mask =
        new Mask(
            form,
            image.type(),
            channelsAfter,
            planesEach,
            levels,
            image::storedPlane,
            GridMap.IDENTITY,
            true);
    return image.with(image.metadata().with(mask));
  }

  /** The same for a mask that has no place among the channels. */
  public static Raster attachSeparate(Raster image, int planesEach, IntFunction<Plane> levels) {
    return attach(image, Form.SEPARATE, 0, planesEach, levels);
  }

  public boolean isAlpha() {
    return form != Form.SEPARATE;
  }

  /** "mask" or "alpha channel", for messages. */
  public String noun() {
    return isAlpha() ? "alpha channel" : "mask";
  }

  /** The form in an image of some type. Associated alpha is bound to the range of its own. */
  public Form formIn(SampleType other) {
    return form == Form.ASSOCIATED_ALPHA && other != type ? Form.ALPHA : form;
  }

  /**
   * Whether a TIFF file of this type holds the colours times the alpha, where the raster has the
   * colours themselves. Only for 8 and 16 bits is that undone, as only they fix an opaque level.
   */
  public boolean isMultipliedIn(SampleType other) {
    return formIn(other) == Form.ASSOCIATED_ALPHA
        && (type == SampleType.UINT8 || type == SampleType.UINT16);
  }

  /** The levels that belong to one of the image's planes. They are NaN beyond the source. */
  public Plane levelsOf(int plane, Box bounds) {
    return NearestPlane.of(levels.apply(plane / planesEach), grid, bounds);
  }

  /** The source's stored values for one of the image's planes. They are NaN beyond the source. */
  public Plane hiddenOf(int plane, Box bounds) {
    return NearestPlane.of(hidden.apply(plane), grid, bounds);
  }

  /** The same levels, under which every pixel counts as data. */
  public Mask onlyPassedOn() {
    return new Mask(form, type, channelsAfter, planesEach, levels, hidden, grid, false);
  }

  @Override
  public Mask onGrid(GridMap map) {
    return new Mask(
        form, type, channelsAfter, planesEach, levels, hidden, map.after(grid), applies);
  }
}
