package acuity.io;

import acuity.image.AcuityException;
import acuity.image.ImageMetadata;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A format of image files that Acuity writes as well as reads. */
@Internal
public interface WritableImageFormat extends ImageFormat {
  /** Whether an output of this name is written in this format. Some variants are only read. */
  default boolean writesName(Path file) {
    return matchesName(file);
  }

  /**
   * Checks, before any pixel is computed, that this format can store an image's pixels.
   *
   * @throws AcuityException if it cannot store their type, number or compression
   */
  void checkCanHold(ImageMetadata image, Compression compression);

  /**
   * The metadata of an image that neither the file nor its sidecars would keep. Each is a phrase
   * for a warning, such as "the no-data value".
   */
  List<String> losses(ImageMetadata image);

  /** Whether it stores a mask or alpha. If not, {@link #write} is given an image without. */
  default boolean holdsMask() {
    return false;
  }

  /** Whether the file may be smaller than its pixels, so that its size is unknown beforehand. */
  boolean isCompressed(Compression compression);

  /**
   * Computes an image into a file.
   *
   * @param temporary an empty file, which the caller renames when it is complete
   * @return the number of pixels that were clipped to the range of the image's sample type
   */
  long write(Path temporary, Raster image, Compression compression, Progress progress)
      throws IOException;

  /**
   * Writes what this format keeps beside an image file, if there is any. Write each with {@link
   * OutputFile}, to a path that {@link #sidecars} lists: it then gets its name together with the
   * image, and the older image's other sidecars go.
   *
   * @param file the image's final name. The image is written after its sidecars
   */
  default void writeSidecars(Path file, Raster image) {}
}
