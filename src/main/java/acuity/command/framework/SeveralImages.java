package acuity.command.framework;

import acuity.image.Raster;
import java.util.List;
import java.util.function.Consumer;

/** A command that can pool several images in one run. */
public interface SeveralImages {
  /** An image that is open only while it is used. */
  @FunctionalInterface
  interface Source {
    void use(Consumer<Raster> action);
  }

  /** Takes these in place of the command's one image. */
  void setImages(List<Source> images);
}
