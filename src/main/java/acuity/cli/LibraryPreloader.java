package acuity.cli;

import acuity.io.ImageFiles;
import acuity.io.tiff.TiffFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;

/** Loads the slowest libraries on a second core, while the first reads the command line. */
final class LibraryPreloader implements Runnable {
  private LibraryPreloader() {}

  static void start(String[] args) {
    if (Arrays.toString(args).toLowerCase(Locale.ROOT).contains(TiffFormat.EXTENSION)) {
      Thread loader = new Thread(new LibraryPreloader(), "Acuity preload");
      loader.setDaemon(true);
      loader.start();
    }
  }

  @Override
  @SuppressWarnings("ReturnValueIgnored") // Reflection links a class, but runs none of its code.
  public void run() {
    ImageFiles.preload();
    for (Class<?> type : List.of(ArrayImgs.class, Views.class)) {
      type.getConstructors();
    }
  }
}
