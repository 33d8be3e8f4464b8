package acuity.io;

import acuity.image.Internal;
import acuity.image.Raster;
import java.util.List;
import java.util.stream.Stream;

/** An open image file. Its raster may read the file at any time, from any thread, until closed. */
public final class ImageFile implements AutoCloseable {
  private final Raster raster;
  private final List<String> warnings;
  private final Runnable release;

  @Internal
  public ImageFile(Raster raster, List<String> warnings, Runnable release) {
    this.raster = raster;
    this.warnings = List.copyOf(warnings);
    this.release = release;
  }

  public Raster raster() {
    return raster;
  }

  /** Sentences for the user on what was left out of the file, or changed, to make the raster. */
  public List<String> warnings() {
    return warnings;
  }

  ImageFile withWarning(String warning) {
    return new ImageFile(
        raster, Stream.concat(warnings.stream(), Stream.of(warning)).toList(), release);
  }

  @Override
  public void close() {
    release.run();
  }
}
