package acuity.imagej;

import acuity.command.Definition;
import acuity.command.Key;
import ij.IJ;
import ij.plugin.frame.Recorder;

/** Tells ImageJ's recorder of a run. ImageJ itself writes the line when the plugin returns. */
final class Recording {
  private Recording() {}

  static void record(Settings settings) {
    if (IJ.recording()) {
      // The file choosers have recorded options of their own.
      Recorder.resetCommandOptions();
      for (Key key : settings.given()) {
        String value = protect(settings.text(key).orElseThrow());
        Recorder.recordOption(key.name(), Recorder.fixString(value));
      }
    }
  }

  /** Names the command again, since others may have run while its dialog was open. */
  static void resume(Definition definition) {
    if (IJ.recording()) {
      Recorder.setCommand(definition.label() + "...");
    }
  }

  /** Leaves no line for a run that was cancelled or refused. */
  static void discard() {
    if (IJ.recording()) {
      Recorder.setCommand(null);
    }
  }

  /** The recorder brackets a value with a space, but no other that would be misread. */
  private static String protect(String value) {
    boolean misread = value.matches("(?s)[\\['].*|.*\\s.*");
    return misread && !value.contains(" ") ? "[" + value + "]" : value;
  }
}
