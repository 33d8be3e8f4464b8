package acuity.io.metadata;

import acuity.image.Attachment;
import acuity.image.GridMap;
import java.util.Optional;

/**
 * The orientation code of TIFF and EXIF, which tells a viewer how to rotate or flip the stored
 * pixels. Acuity copies it to the result, and does not apply it.
 */
public record ExifOrientation(int code) implements Attachment {
  private static final ExifOrientation UPRIGHT = new ExifOrientation(1);

  /** None for an upright image, or for a code that means nothing. */
  public static Optional<ExifOrientation> of(int code) {
    return code >= 2 && code <= 8 ? Optional.of(new ExifOrientation(code)) : Optional.empty();
  }

  /**
   * Pixels that are mirrored, or turned by more than 45°, are not to be turned again by a viewer. A
   * slighter turn only levels the picture, which still needs its code.
   */
  @Override
  public ExifOrientation onGrid(GridMap map) {
    boolean sameWayUp =
        map.xx() > 0 && map.yy() > 0 && map.xx() * map.yy() >= Math.abs(map.xy() * map.yx());
    return sameWayUp ? this : UPRIGHT;
  }
}
