package acuity.io.fits;

import acuity.image.Attachment;
import acuity.image.GridMap;
import acuity.image.ImageMetadata;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The header of the FITS file that an image came from.
 *
 * @param primary the cards of the primary header if the image was an extension, and else none
 * @param cards the cards of the image's own header
 * @param shape the length of each axis in that file, x first
 * @param grid where the image's pixels now lie in that file's
 */
public record FitsHeader(List<String> primary, List<String> cards, List<Long> shape, GridMap grid)
    implements Attachment {
  /** The keys that describe how pixels lie in one file, or that its pixel values decide. */
  private static final String STORAGE_KEYS =
      "SIMPLE|XTENSION|EXTEND|BITPIX|NAXIS\\d*|[PG]COUNT|BSCALE|BZERO|BLANK|DATAM(IN|AX)|CHECKSUM|DATASUM";

  @Override
  public FitsHeader onGrid(GridMap map) {
    return new FitsHeader(primary, cards, shape, map.after(grid));
  }

  @Override
  public List<String> warnings(ImageMetadata result) {
    List<String> dropped = FitsWcs.move(new FitsCards(cards), toSource(result));
    return dropped.isEmpty()
        ? List.of()
        : List.of(
            "These FITS cards describe the input's pixel grid, and are left out: "
                + String.join(", ", dropped)
                + ".");
  }

  /** The cards that hold for an image in any format, one to a line. */
  public String text(ImageMetadata image) {
    FitsCards all =
        new FitsCards(Stream.concat(primary.stream(), on(image).lines().stream()).toList());
    all.remove(STORAGE_KEYS);
    return all.lines().stream().map(card -> card + "\n").collect(Collectors.joining());
  }

  /** The image's cards, with the world coordinates on its present grid. */
  FitsCards on(ImageMetadata image) {
    FitsCards moved = new FitsCards(cards);
    FitsWcs.move(moved, toSource(image));
    return moved;
  }

  /** The grid in the pixel coordinates of FITS, which count from 1 at the lower left. */
  private GridMap toSource(ImageMetadata image) {
    GridMap fromFits = new GridMap(1, 0, -1, 0, -1, image.height());
    GridMap toFits = new GridMap(1, 0, 1, 0, -1, shape.get(1).doubleValue());
    return fromFits.after(grid).after(toFits);
  }
}
