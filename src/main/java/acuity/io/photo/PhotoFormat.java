package acuity.io.photo;

import acuity.image.Raster;
import acuity.io.FileHeader;
import acuity.io.ImageFile;
import acuity.io.ImageFormat;
import acuity.io.text.GdalSidecars;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.stream.ImageInputStream;

/** A format that Java's ImageIO reads whole. A world file may georeference its images. */
public class PhotoFormat implements ImageFormat {
  private final String name;
  private final String signature;
  private final List<String> extensions;

  /** The signature is the bytes that every file begins with, as Latin-1 text. */
  public PhotoFormat(String name, String signature, String... extensions) {
    this.name = name;
    this.signature = signature;
    this.extensions = List.of(extensions);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final List<String> extensions() {
    return extensions;
  }

  @Override
  public final boolean recognises(FileHeader header) {
    return header.startsWith(signature);
  }

  /** Looks for a colour profile, EXIF and XMP, in a format that can hold them. */
  void findMetadata(ImageInputStream in, FoundMetadata found) throws IOException {}

  @Override
  public final ImageFile open(Path file) {
    List<String> warnings = new ArrayList<>();
    Raster image = PhotoInput.read(file, this, warnings);
    return ImageFile.inMemory(GdalSidecars.apply(image, file, warnings), warnings);
  }
}
