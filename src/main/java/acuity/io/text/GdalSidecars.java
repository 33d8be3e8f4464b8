package acuity.io.text;

import acuity.image.AcuityException;
import acuity.image.ImageMetadata;
import acuity.image.Raster;
import acuity.image.geo.Georeference;
import acuity.io.metadata.GdalMetadata;
import acuity.io.metadata.Palette;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Reads the files that describe an image from beside it, in GDAL's order. The position comes from
 * the .aux.xml file, else from the image, else from a world file. The camera model comes from a
 * .RPB or _RPC.TXT file, else from the image, else from the .aux.xml file.
 */
public final class GdalSidecars {
  private GdalSidecars() {}

  /** An image that was read from {@code file}, with what its sidecars add. */
  public static Raster apply(Raster image, Path file, List<String> warnings) {
    ImageMetadata described = apply(image.metadata(), file, warnings);
    if (!described.noData().equals(image.noData()) && Palette.indicesOf(image).isPresent()) {
      warnings.add(
          "The no-data value in "
              + GdalAuxFile.of(file).getFileName()
              + " is an index of a palette, and is not applied. Convert the image to a TIFF with gdal_translate.");
      return image.with(described.withNoData(image.noData()));
    }
    return image.with(described);
  }

  /** The same for its metadata. GDAL passes over a faulty sidecar, and so does this, saying so. */
  public static ImageMetadata apply(ImageMetadata own, Path file, List<String> warnings) {
    ImageMetadata image = own;
    Path aux = GdalAuxFile.of(file);
    if (Files.isRegularFile(aux)) {
      try {
        image = GdalAuxFile.read(aux, image, warnings);
      } catch (IOException | AcuityException e) {
        warnings.add(leftOut(aux, "Any georeferencing, no-data value or scale in it", e));
      }
    }
    return withCamera(withWorldFile(image, file), file, warnings);
  }

  private static ImageMetadata withWorldFile(ImageMetadata image, Path file) {
    Georeference place = placeOf(image);
    if (place.transform().isPresent() || !place.controlPoints().isEmpty()) {
      return image;
    }
    return WorldFile.beside(file)
        .map(centres -> image.placedAt(Georeference.of(place.crs(), centres).withRpc(place.rpc())))
        .orElse(image);
  }

  private static ImageMetadata withCamera(ImageMetadata image, Path file, List<String> warnings) {
    Optional<Path> model =
        RpcFile.candidates(file).stream().filter(Files::isRegularFile).findFirst();
    if (model.isEmpty()) {
      return image;
    }
    try {
      return GdalMetadata.of(image)
          .with(List.of(RpcFile.kind(model.get())))
          .attachTo(image.with(placeOf(image).withRpc(RpcFile.read(model.get()))));
    } catch (IOException | AcuityException e) {
      warnings.add(leftOut(model.get(), "Its RPC camera model", e));
      return image;
    }
  }

  private static Georeference placeOf(ImageMetadata image) {
    return image.attachment(Georeference.class).orElse(Georeference.NONE);
  }

  private static String leftOut(Path sidecar, String content, Exception cause) {
    String reason =
        cause instanceof IOException
            ? ", because " + cause.getMessage() + ". "
            : ". " + cause.getMessage() + " ";
    return sidecar.getFileName() + " is not read" + reason + content + " is left out.";
  }
}
