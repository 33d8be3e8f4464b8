package acuity.imagej;

import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.io.ImagePluses;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.io.FileInfo;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Starts plain ImageJ with the Acuity menu, for those who have not installed the plugin. */
@Internal
public final class StandaloneImageJ {
  private StandaloneImageJ() {}

  /** Shows ImageJ with these images, and returns when the user quits it. */
  public static void launch(List<Path> images) {
    requireDisplay();
    List<String> warnings = new ArrayList<>();
    List<ImagePlus> opened = images.stream().map(path -> open(path, warnings)).toList();
    ImageJ imageJ = new ImageJ(ImageJ.EMBEDDED);
    CompletableFuture<Boolean> quit = new CompletableFuture<>();
    imageJ.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            quit.complete(true);
          }
        });
    MenuEntry.all().forEach(entry -> install(entry, imageJ));
    warnings.forEach(IJ::log);
    opened.forEach(ImagePlus::show);
    quit.join();
  }

  private static void requireDisplay() {
    String refusal =
        "ImageJ's windows need a display and a Java that is not headless. Without them, use the"
            + " other commands, such as 'acuity measure'.";
    try {
      if (GraphicsEnvironment.getLocalGraphicsEnvironment().isHeadlessInstance()) {
        throw new AcuityException(refusal);
      }
    } catch (AWTError | UnsatisfiedLinkError e) {
      throw new AcuityException(refusal, e);
    }
  }

  private static ImagePlus open(Path path, List<String> warnings) {
    try (ImageFile file = ImageFiles.open(path)) {
      warnings.addAll(file.warnings());
      ImagePlus image = ImagePluses.toImagePlus(file.raster());
      File location = path.toFile().getAbsoluteFile();
      FileInfo origin = new FileInfo();
      origin.directory = location.getParent() + File.separator;
      origin.fileName = location.getName();
      image.setFileInfo(origin);
      return image;
    }
  }

  /** ImageJ reads {@code plugins.config} only from jars in its plugins folder. */
  private static void install(MenuEntry entry, ImageJ imageJ) {
    @SuppressWarnings("unchecked")
    Map<String, String> commands = Menus.getCommands();
    if (commands.putIfAbsent(entry.label(), entry.call()) == null) {
      MenuItem item = new MenuItem(entry.label());
      item.addActionListener(imageJ);
      menu(entry.menu()).add(item);
    }
  }

  /** The menu at a path such as {@code Plugins>Acuity}, made if it is missing. */
  private static Menu menu(String path) {
    int split = path.lastIndexOf('>');
    if (split < 0) {
      return Menus.getImageJMenu(path);
    }
    Menu parent = menu(path.substring(0, split));
    String label = path.substring(split + 1);
    for (int i = 0; i < parent.getItemCount(); i++) {
      if (parent.getItem(i) instanceof Menu child && child.getLabel().equals(label)) {
        return child;
      }
    }
    Menu child = new Menu(label);
    parent.add(child);
    return child;
  }
}
