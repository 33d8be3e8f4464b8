package acuity.io;

import acuity.image.Internal;
import acuity.image.Raster;
import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/**
 * Remembers the file or folder that an image's pixels came from, so that no command writes over it,
 * whichever host or script gave it the image. Results that are computed from it have no origin.
 */
@Internal
public final class ImageOrigins {
  private static final String PROPERTY = "acuity.origin";
  private static final Map<Object, Path> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

  private ImageOrigins() {}

  public static Optional<Path> of(Raster image) {
    return Optional.ofNullable(KNOWN.get(image.pixelIdentity()));
  }

  public static void record(Raster image, Path origin) {
    KNOWN.put(image.pixelIdentity(), origin);
  }

  static void pass(ImagePlus from, Raster to) {
    FileInfo info = from.getOriginalFileInfo();
    if (info != null && info.fileName != null && new File(info.getFilePath()).exists()) {
      record(to, Path.of(info.getFilePath()));
    } else if (from.getProperty(PROPERTY) instanceof Path origin) {
      record(to, origin);
    }
  }

  static void pass(Raster from, ImagePlus to) {
    of(from).ifPresent(origin -> to.setProperty(PROPERTY, origin));
  }
}
