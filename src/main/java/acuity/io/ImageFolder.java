package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.image.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the images of a folder. */
@Internal
public final class ImageFolder {
  private static final Pattern IMAGE = Pattern.compile("[^.].*\\.(tiff?|png|jpe?g)");

  private ImageFolder() {}

  /** Those that match a glob in any letter case, in the same order on every system. Never none. */
  public static List<Path> list(Path folder, String glob) {
    PathMatcher wanted = matcher(folder, glob);
    List<Path> images;
    try (Stream<Path> files = Files.list(folder)) {
      images =
          files
              .filter(
                  file ->
                      IMAGE.matcher(lowerName(file)).matches()
                          && wanted.matches(Path.of(lowerName(file)))
                          && !Files.isDirectory(file))
              .sorted(Comparator.comparing(Path::toString))
              .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new AcuityException(folder + " is not a folder that can be read. Check its name.", e);
    }
    if (images.isEmpty()) {
      throw AcuityException.of(
          "%s has no TIFF, PNG or JPEG file that matches %s. Folders within it are not searched.",
          folder, glob);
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
