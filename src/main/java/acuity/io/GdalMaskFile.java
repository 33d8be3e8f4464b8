package acuity.io;

import acuity.image.Mask;
import acuity.image.Raster;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.metadata.StoredMasks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * GDAL's external mask: a TIFF file beside an image of any format, in which 0 marks no-data. It has
 * one band for all of the image's, or one for each.
 */
final class GdalMaskFile {
  private GdalMaskFile() {}

  /** An open image with the mask that lies beside it, if any does. Closing it closes both. */
  static ImageFile apply(ImageFile image, Path file) {
    Optional<Path> found =
        Stream.of(".msk", ".MSK")
            .map(ending -> file.resolveSibling(file.getFileName() + ending))
            .filter(Files::isRegularFile)
            .findFirst();
    if (found.isEmpty()) {
      return image;
    }
    ImageFile mask;
    try {
      mask = ImageFormats.TIFF.open(found.get());
    } catch (RuntimeException e) {
      image.close();
      throw e;
    }
    List<String> warnings = new ArrayList<>(image.warnings());
    return new ImageFile(
        masked(image.raster(), mask.raster(), warnings),
        warnings,
        () -> {
          try (image) {
            mask.close();
          }
        });
  }

  /** GDAL sees only the first picture of a stack, so the others are valid throughout. */
  private static Raster masked(Raster image, Raster mask, List<String> warnings) {
    int channels = image.axes().channels();
    int bands = mask.axes().channels();
    if (!mask.metadata().bounds().equals(image.metadata().bounds())
        || (bands != 1 && bands != channels)) {
      warnings.add(
          mask.name() + " differs from its image in size or number of bands, and is not applied.");
      return image;
    }
    IntFunction<Plane> levels =
        i ->
            i < bands
                ? mask.storedPlane(i)
                : Planes.constant(image.width(), image.height(), Mask.VALID);
    return StoredMasks.add(image, channels / bands, levels, warnings);
  }
}
