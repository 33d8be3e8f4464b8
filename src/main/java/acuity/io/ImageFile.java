package acuity.io;

import acuity.image.Internal;
import acuity.image.Raster;
import java.util.List;

/**
 * An open image file, from {@link ImageFiles#open}.
 *
 * <pre>{@code
 * try (ImageFile file = ImageFiles.open(Path.of("scene.tif"))) {
 *   Plane firstBand = file.raster().plane(0);
 *   // Use the band here, while the file is open.
 * }
 * }</pre>
 *
 * <p>The raster may read pixels from the file whenever they are asked for, and from any thread.
 * Close the file only after all work on it, and on images that are lazily computed from it, has
 * finished.
 */
public final class ImageFile implements AutoCloseable {
  private final Raster raster;
  private final List<String> warnings;
  private final Runnable release;

  /** For a format that reads pixels on demand. Closing the file runs {@code release}. */
  @Internal
  public ImageFile(Raster raster, List<String> warnings, Runnable release) {
    this.raster = raster;
    this.warnings = List.copyOf(warnings);
    this.release = release;
  }

  /** For a format whose reader leaves nothing to close. */
  @Internal
  public static ImageFile inMemory(Raster raster, List<String> warnings) {
    return new ImageFile(raster, warnings, () -> {});
  }

  /** The image, with its calibration, georeferencing and no-data value. */
  public Raster raster() {
    return raster;
  }

  /** Sentences for the user on what was left out of the file, or changed, to make the raster. */
  public List<String> warnings() {
    return warnings;
  }

  /** Releases the file. The raster must not be read afterwards. */
  @Override
  public void close() {
    release.run();
  }
}
