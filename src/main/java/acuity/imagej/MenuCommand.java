package acuity.imagej;

import acuity.command.Catalog;
import acuity.command.framework.CommandDefinition;
import acuity.image.AcuityException;
import acuity.image.Internal;
import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;

/** Runs any command from ImageJ. {@code Bridge} passes every menu entry on to it. */
@Internal
public final class MenuCommand implements PlugIn {
  /** Before a command's name in the argument: a person gets its last settings, not its dialog. */
  static final String AGAIN = "again:";

  /** What each dialog last held. Macros neither read nor change it. */
  private static final Map<CommandDefinition, GivenKeys> LAST = new ConcurrentHashMap<>();

  @Override
  public void run(String argument) {
    boolean again = argument.startsWith(AGAIN);
    String name = again ? argument.substring(AGAIN.length()) : argument;
    Optional<CommandDefinition> definition = Catalog.find(name);
    if (definition.isEmpty()) {
      RunErrors.show("Acuity", "There is no command '" + name + "'. Install Acuity again.");
    } else if (isScripted()) {
      RunErrors.guard(definition.get().label(), () -> runScripted(definition.get()));
    } else {
      RunErrors.guard(definition.get().label(), () -> runForPerson(definition.get(), again));
    }
  }

  /** A person may use the menu while a macro waits, so the thread decides, not the interpreter. */
  private static boolean isScripted() {
    return Macro.getOptions() != null
        || GraphicsEnvironment.isHeadless()
        || (IJ.isMacro() && Thread.currentThread().getName().startsWith("Run$_"));
  }

  private static void runScripted(CommandDefinition definition) {
    CommandRun.run(
        GivenKeys.ofMacro(definition, Objects.requireNonNullElse(Macro.getOptions(), "")));
  }

  private static void runForPerson(CommandDefinition definition, boolean again) {
    ImageJInputs.requireActiveImage(definition);
    GivenKeys last = LAST.get(definition);
    if (again && last != null) {
      CommandRun.runForPerson(last);
      MacroRecording.record(last);
    } else {
      MacroRecording.record(askAndRun(last == null ? GivenKeys.defaults(definition) : last));
    }
  }

  /** Opens the dialog until its settings are accepted, and returns them. */
  private static GivenKeys askAndRun(GivenKeys initial) {
    SettingsDialog dialog = new SettingsDialog(initial, "");
    while (dialog.ask()) {
      GivenKeys settings = dialog.settings();
      try {
        dialog.checkComplete();
        LAST.put(settings.definition(), settings.withoutOutputFiles());
        CommandRun.runForPerson(settings);
        MacroRecording.resume(settings.definition());
        return settings;
      } catch (AcuityException refusal) {
        dialog = dialog.reopened(RunErrors.message(refusal));
      }
    }
    throw new CancellationException();
  }
}
