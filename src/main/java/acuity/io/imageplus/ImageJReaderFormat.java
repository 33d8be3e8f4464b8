package acuity.io.imageplus;

import acuity.io.FileHeader;
import acuity.io.ImageFile;
import acuity.io.ImageFormat;
import acuity.io.text.WorldFile;
import ij.io.Opener;
import java.nio.file.Path;
import java.util.List;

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

  /** ImageJ also takes some names, such as *.dcm and *.zip, for proof of the format. */
  @Override
  public boolean recognises(FileHeader header) {
    return new Opener().getFileType(header.file().toAbsolutePath().toString()) == openerType;
  }

  @Override
  public ImageFile open(Path file) {
    return ImageFile.inMemory(WorldFile.place(ImageJInput.read(file, openerType), file), List.of());
  }
}
