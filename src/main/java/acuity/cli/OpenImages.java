package acuity.cli;

import acuity.command.SeveralImages;
import acuity.image.Raster;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The image files of one run, which are closed together. */
final class OpenImages implements AutoCloseable {
  private final Terminal terminal;
  private final List<ImageFile> files = new ArrayList<>();

  OpenImages(Terminal terminal) {
    this.terminal = terminal;
  }

  Raster open(Path path) {
    ImageFile file = ImageFiles.open(path);
    files.add(file);
    file.warnings().forEach(terminal::warn);
    return file.raster();
  }

  /** An image that is opened when its turn comes, and closed right after. */
  SeveralImages.Source source(Path path) {
    return action -> {
      try (OpenImages one = new OpenImages(terminal)) {
        action.accept(one.open(path));
      }
    };
  }

  @Override
  public void close() {
    files.forEach(ImageFile::close);
  }
}
