package acuity.io.imageplus;

import acuity.image.Raster;
import acuity.io.FileHeader;
import acuity.io.ImageFile;
import acuity.io.ImageFormat;
import acuity.io.text.GdalSidecars;
import ij.io.Opener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;

/**
 * A format that ImageJ recognises, and reads without showing a dialog.
 *
 * @param openerType ImageJ's code for the format, such as {@link Opener#PGM}
 */
public record ImageJReaderFormat(String name, int openerType, List<String> extensions)
    implements ImageFormat {
  public ImageJReaderFormat(String name, int openerType, String... extensions) {
    this(name, openerType, List.of(extensions));
  }

  /**
   * ImageJ takes the names *.avi and *.zip for proof of the format, so those are checked further.
   */
  @Override
  public boolean recognises(FileHeader header) {
    return new Opener().getFileType(header.file().toAbsolutePath().toString()) == openerType
        && switch (openerType) {
          case Opener.AVI -> header.startsWith("RIFF") && header.text().startsWith("AVI ", 8);
          case Opener.ZIP -> holdsOneTiff(header);
          default -> true;
        };
  }

  @Override
  public ImageFile open(Path file) {
    List<String> warnings = new ArrayList<>();
    Raster image = GdalSidecars.apply(ImageJInput.read(file, openerType), file, warnings);
    return ImageFile.inMemory(image, warnings);
  }

  /** Of any other archive, ImageJ would open the first image alone, or load its ROIs. */
  private static boolean holdsOneTiff(FileHeader header) {
    try (ZipFile zip = new ZipFile(header.file().toFile(), StandardCharsets.ISO_8859_1)) {
      return zip.size() == 1 && zip.stream().allMatch(entry -> entry.getName().endsWith(".tif"));
    } catch (IOException unreadable) {
      // An archive without its index is damaged, which opening it will say.
      return header.startsWith("PK\3\4");
    }
  }
}
