package acuity.io.metadata;

import acuity.image.Attachment;
import acuity.image.Axes;
import acuity.image.Box;
import acuity.image.ImageMetadata;
import acuity.image.Mask;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.geo.Georeference;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.imageplus.ImageJMetadata;
import acuity.io.imageplus.ImageJMetadata.Display;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Views an image of palette indices as its colours, and finds the indices behind that view. */
public final class Palette {
  private Palette() {}

  /** One colour of the view. It knows its indices, which no plane computed from it does. */
  private record Colour(Plane levels, Raster indices, ColourTable table) implements Plane {
    @Override
    public int width() {
      return levels.width();
    }

    @Override
    public int height() {
      return levels.height();
    }

    @Override
    public Rows rows(Box box) {
      return levels.rows(box);
    }
  }

  /** The picture that the indices stand for: grey if the table is, and RGB otherwise. */
  static Raster colours(Raster indices, ColourTable table) {
    int colours = table.isGrey() ? 1 : 3;
    Axes axes = new Axes(colours, indices.axes().planeCount(), 1);
    ImageMetadata picture =
        ImageMetadata.plain(
                indices.name(), indices.width(), indices.height(), axes, SampleType.UINT8)
            .withRgb(colours == 3)
            .withCalibration(indices.calibration())
            .withNoData(indices.noData().isPresent() ? OptionalDouble.of(0) : indices.noData())
            .withAttachments(
                indices.metadata().attachments().stream().filter(Palette::fitsColours).toList());
    // If 0 marks no-data, black is stored as 1 so that it stays valid.
    int darkest = picture.noData().isPresent() ? 1 : 0;
    return Raster.of(
        GdalMetadata.of(indices.metadata())
            .without(item -> item.band() != GdalMetadata.SCENE)
            .attachTo(picture),
        i ->
            new Colour(
                Planes.map(
                    indices.samples(i / colours),
                    index -> Math.max(darkest, table.level(i % colours, (int) index))),
                indices,
                table));
  }

  /**
   * The indices with their palette, if the image is the view of a file that has one. A TIFF holds
   * no palette beside alpha, so an image with alpha gives none.
   */
  public static Optional<Raster> indicesOf(Raster picture) {
    if (!(picture.storedPlane(0) instanceof Colour colour)
        || picture.mask().filter(Mask::isAlpha).isPresent()) {
      return Optional.empty();
    }
    ImageMetadata own = colour.indices().metadata().withCalibration(picture.calibration());
    ImageMetadata shown =
        own.attachment(ImageJMetadata.class).isPresent()
            ? own
            : own.with(ImageJMetadata.showing(List.of(Display.of(colour.table()))));
    for (Attachment added : picture.metadata().attachments()) {
      if (!(added instanceof Mask) && shown.attachment(added.getClass()).isEmpty()) {
        shown = shown.with(added);
      }
    }
    Raster indices = colour.indices().with(shown);
    int colours = picture.axes().channels();
    return Optional.of(
        picture
            .mask()
            .map(
                mask ->
                    Mask.attachSeparate(
                        indices, Math.max(1, mask.planesEach() / colours), mask.levels()))
            .orElse(indices));
  }

  private static boolean fitsColours(Attachment attachment) {
    return attachment instanceof Georeference || attachment instanceof ExifOrientation;
  }
}
