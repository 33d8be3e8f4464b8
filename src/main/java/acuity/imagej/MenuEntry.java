package acuity.imagej;

import acuity.command.Catalog;
import java.util.List;
import java.util.stream.Stream;

/** One line of {@code plugins.config}. */
record MenuEntry(String menu, String label, String argument) {
  private static final String MAIN_MENU = "Plugins>Acuity";
  private static final String AGAIN_MENU = MAIN_MENU + ">With Last Settings";

  /**
   * Each command twice. ImageJ finds a command only by an entry's exact label, and macros name it
   * both with and without the dots; for a person, the entry without them skips the dialog.
   */
  static List<MenuEntry> all() {
    return Stream.concat(
            Catalog.all().stream()
                .map(command -> new MenuEntry(MAIN_MENU, command.label() + "...", command.name())),
            Catalog.all().stream()
                .map(
                    command ->
                        new MenuEntry(
                            AGAIN_MENU, command.label(), MenuCommand.AGAIN + command.name())))
        .toList();
  }

  /** The plugin with its argument, as ImageJ's table of commands holds it. */
  String call() {
    return "acuity.imagej.Bridge(\"" + argument + "\")";
  }
}
