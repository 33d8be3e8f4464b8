package acuity.imagej;

import ij.IJ;
import ij.plugin.PlugIn;
import java.io.IOException;

/**
 * The one plugin that every line of {@code plugins.config} names. It loads on any ImageJ and on
 * Java 8, and there finds the libraries that Acuity needs, or says what is wrong.
 */
public final class Bridge implements PlugIn {
  @Override
  public void run(String argument) {
    PlugIn command;
    try {
      command =
          Class.forName("acuity.imagej.MenuCommand", true, Libraries.loader())
              .asSubclass(PlugIn.class)
              .getConstructor()
              .newInstance();
    } catch (UnsupportedClassVersionError tooOld) {
      IJ.error(
          "Acuity",
          "Acuity needs Java 17 or newer, and this ImageJ runs on Java "
              + System.getProperty("java.version")
              + ".\nUse a current Fiji, or start ImageJ with a newer Java.");
      return;
    } catch (IOException e) {
      IJ.error(
          "Acuity",
          "Acuity cannot unpack its libraries ("
              + e
              + ").\nMake room in "
              + System.getProperty("java.io.tmpdir")
              + ".");
      return;
    } catch (ReflectiveOperationException e) {
      IJ.error("Acuity", "Acuity_.jar is damaged (" + e + "). Install it again.");
      return;
    }
    command.run(argument);
  }
}
