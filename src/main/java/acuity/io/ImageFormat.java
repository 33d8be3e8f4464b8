package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.io.text.GdalAuxFile;
import acuity.io.text.RpcFile;
import acuity.io.text.WorldFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A format of image files that Acuity reads. To add one, implement this interface, or {@link
 * WritableImageFormat}, and list it in {@link ImageFormats}. An implementation holds no state, and
 * loads its libraries only when it opens or writes a file.
 */
@Internal
public interface ImageFormat {
  /** The name in messages, such as {@code TIFF}. */
  String name();

  /**
   * The endings of names that mark a file as an image of this format: in lower case, with the dot,
   * and the usual one first. They select a batch's inputs and an output's format.
   */
  List<String> extensions();

  /** Whether a file is of this format, judged by its content. It may still be damaged. */
  boolean recognises(FileHeader header);

  /**
   * Opens a file that this format {@linkplain #recognises recognises}.
   *
   * @throws AcuityException if the file is damaged, or is a variant that would be misread
   */
  ImageFile open(Path file);

  /**
   * The files beside an image that belong to it if they exist: its world file, and GDAL's metadata,
   * overviews, mask and RPCs. No output replaces those of an input, and those of an older image go
   * with it.
   */
  default List<Path> sidecars(Path image) {
    String name = String.valueOf(image.getFileName());
    Stream<String> others =
        Stream.of(".ovr", ".OVR", ".ovr.aux.xml", ".msk", ".MSK", ".msk.ovr", ".msk.aux.xml")
            .map(name::concat);
    return Stream.of(
            WorldFile.candidates(image).stream(),
            Stream.of(GdalAuxFile.of(image)),
            RpcFile.candidates(image).stream(),
            others.map(image::resolveSibling))
        .flatMap(paths -> paths)
        .toList();
  }

  /** Whether a file's name ends with one of the {@link #extensions}, in any letter case. */
  default boolean matchesName(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return extensions().stream().anyMatch(name::endsWith);
  }
}
