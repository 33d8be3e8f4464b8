package acuity.io;

import acuity.image.AcuityException;
import acuity.image.ImageMetadata;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.geo.Crs;
import acuity.image.geo.Georeference;
import acuity.io.imageplus.GeoreferenceProperty;
import acuity.io.imageplus.ImageJInput;
import acuity.io.photo.PhotoInput;
import acuity.io.photo.PhotoOutput;
import acuity.io.text.TextFiles;
import acuity.io.text.WorldFile;
import acuity.io.tiff.TiffInput;
import acuity.io.tiff.TiffLibrary;
import acuity.io.tiff.TiffOutput;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Opens and writes image files. TIFF is read and written a part at a time, at any size.
 *
 * <pre>{@code
 * try (ImageFile file = ImageFiles.open(Path.of("scene.tif"))) {
 *   ImageFiles.write(Path.of("copy.tif"), file.raster(), Compression.DEFLATE, Progress.NONE);
 * }
 * }</pre>
 */
public final class ImageFiles {
  private static final String TIFF = "tiff";

  private ImageFiles() {}

  /** Does the slow part of opening the first TIFF file, so that a spare thread can. */
  @Internal
  public static void preload() {
    TiffLibrary.load();
  }

  /** Opens a file, whose format is told by its content. What cannot be read right is refused. */
  public static ImageFile open(Path file) {
    String start = new String(TextFiles.firstBytes(file, 4), StandardCharsets.ISO_8859_1);
    if (start.isEmpty()) {
      throw AcuityException.of("%s is empty. Copy or download it again.", file);
    }
    Path sidecar = Path.of(file + ".aux.xml");
    boolean hasSidecar =
        Files.isRegularFile(sidecar)
            && Pattern.compile("<(SRS|GeoTransform|NoDataValue|GCPList)")
                .matcher(TextFiles.decode(TextFiles.firstBytes(sidecar, 1 << 16)))
                .find();
    ImageFile image = openAs(file, start);
    return hasSidecar
        ? image.withWarning(
            file.getFileName()
                + ".aux.xml is not read. Use gdal_translate to put its CRS, transform and no-data value in a GeoTIFF.")
        : image;
  }

  /** By a file's first bytes, read as Latin-1. */
  static boolean isTiff(String start) {
    return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(start::startsWith);
  }

  static boolean isPhoto(String start) {
    return Stream.of("\u0089PNG", "\u00FF\u00D8\u00FF", "GIF8", "BM").anyMatch(start::startsWith);
  }

  private static ImageFile openAs(Path file, String start) {
    if (isTiff(start)) {
      TiffLibrary.load();
      return TiffInput.open(file);
    }
    List<String> warnings = new ArrayList<>();
    Raster raster = isPhoto(start) ? PhotoInput.read(file, warnings) : ImageJInput.read(file);
    ImageMetadata placed =
        WorldFile.beside(file)
            .map(map -> raster.metadata().placedAt(Georeference.of(Crs.UNKNOWN, map)))
            .orElse(raster.metadata());
    return new ImageFile(raster.with(placed), warnings, () -> {});
  }

  /** Refuses, before any work, a file that could not be written or could not hold the image. */
  @Internal
  public static void checkWritable(Path file, ImageMetadata image, Compression compression) {
    checkFormat(file, image, compression);
    OutputFile.check(file);
  }

  /**
   * Computes an image into a TIFF, PNG or JPEG file, as its extension says. After a failure, or
   * when cancelled, nothing is left.
   *
   * @return how many pixels lay beyond the range of the image's type
   */
  public static long write(Path file, Raster image, Compression compression, Progress progress) {
    String format = checkFormat(file, image.metadata(), compression);
    TiffLibrary.load();
    AtomicLong saturated = new AtomicLong();
    OutputFile.write(
        file,
        temporary ->
            saturated.set(
                format.equals(TIFF)
                    ? TiffOutput.write(temporary, image, compression, progress)
                    : PhotoOutput.write(temporary, format, image, progress)));
    if (!format.equals(TIFF)) {
      image
          .metadata()
          .attachment(Georeference.class)
          .flatMap(Georeference::centresToMap)
          .ifPresent(map -> WorldFile.writeBeside(file, map));
    }
    return saturated.get();
  }

  /** Says why an image has lost its georeferencing, if it has. */
  @Internal
  public static Optional<String> misfit(ImageMetadata image) {
    return image
        .attachment(GeoreferenceProperty.Misfit.class)
        .map(
            misfit ->
                "The georeferencing of "
                    + image.name()
                    + " no longer fits, because "
                    + misfit.reason()
                    + ".");
  }

  /** Says what a file's format cannot keep of an image, if there is anything. */
  @Internal
  public static Optional<String> loss(Path file, ImageMetadata image) {
    String format = format(file);
    List<String> lost = format.equals(TIFF) ? List.of() : PhotoOutput.losses(format, image);
    return lost.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file.getFileName()
                + " cannot hold "
                + String.join(" or ", lost)
                + ". A .tif file can.");
  }

  private static String checkFormat(Path file, ImageMetadata image, Compression compression) {
    String format = format(file);
    if (!format.equals(TIFF)) {
      PhotoOutput.check(format, image, compression);
    }
    ImageSizeLimits.checkResult(
        file, image, compression != Compression.NONE || !format.equals(TIFF));
    return format;
  }

  private static String format(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".tif", ".tiff" -> TIFF;
      case ".png" -> PhotoOutput.PNG;
      case ".jpg", ".jpeg" -> PhotoOutput.JPEG;
      default ->
          throw AcuityException.of(
              "The name %s gives no format that Acuity writes. End it with .tif, .png or .jpg.",
              file);
    };
  }
}
