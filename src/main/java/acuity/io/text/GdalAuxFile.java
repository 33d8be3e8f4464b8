package acuity.io.text;

import acuity.io.FileHeader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** The .aux.xml sidecar, in which GDAL keeps metadata that an image's own file does not hold. */
public final class GdalAuxFile {
  private static final int BYTES_TO_SEARCH = 1 << 16;

  private GdalAuxFile() {}

  /** The path of an image's sidecar, which need not exist. */
  public static Path of(Path image) {
    return Path.of(image + ".aux.xml");
  }

  /** A warning if the sidecar holds georeferencing or a no-data value, which are not read. */
  public static Optional<String> warning(Path image) {
    Path sidecar = of(image);
    boolean matters =
        Files.isRegularFile(sidecar)
            && Pattern.compile("<(SRS|GeoTransform|NoDataValue|GCPList)")
                .matcher(TextFiles.decode(FileHeader.firstBytes(sidecar, BYTES_TO_SEARCH)))
                .find();
    return matters
        ? Optional.of(
            sidecar.getFileName()
                + " is not read. Use gdal_translate to put its CRS, transform and no-data value in a GeoTIFF.")
        : Optional.empty();
  }
}
