package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.image.UsageException;
import acuity.io.dicom.DicomFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the images of a folder. */
@Internal
public final class ImageFolder {
  private ImageFolder() {}

  /**
   * Lists the files that have an image format's extension, or are DICOM images, and match a glob,
   * in any letter case. The order is the same on every system. Hidden files and Acuity's plots are
   * left out.
   *
   * @throws AcuityException if there are none
   */
  public static List<Path> list(Path folder, String glob) {
    PathMatcher wanted = matcher(folder, glob);
    List<Path> images;
    try (Stream<Path> files = Files.list(folder)) {
      images =
          files
              .filter(
                  file ->
                      !lowerName(file).startsWith(".")
                          && wanted.matches(
                              FileErrors.hasUsableName(file)
                                  ? Path.of(lowerName(file))
                                  : Path.of(lowerName(file).replaceAll("\\P{ASCII}", "_")))
                          && !Files.isDirectory(file)
                          && (ImageFormats.hasImageName(file) || DicomFormat.holdsImage(file))
                          && !FileKind.isPlot(file))
              .sorted(Comparator.comparing(Path::toString))
              .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new AcuityException(folder + " is not a folder that can be read. Check its name.", e);
    }
    if (images.isEmpty()) {
      throw AcuityException.of(
          "%s has no %s file that matches %s. Folders within it are not searched.",
          folder, ImageFormats.namesWithExtensions(), glob);
    }
    return images;
  }

  private static PathMatcher matcher(Path folder, String glob) {
    try {
      return folder.getFileSystem().getPathMatcher("glob:" + glob.toLowerCase(Locale.ROOT));
    } catch (PatternSyntaxException e) {
      throw UsageException.of("'%s' is not a file pattern. Give one as in *_B3.TIF.", glob);
    }
  }

  private static String lowerName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
