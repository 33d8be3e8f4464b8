package acuity.command;

import acuity.image.Internal;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Keeps SciJava from filling in the keys that a script has left out. It would give each number its
 * minimum or 0, and a noise limit of 0 dB sharpens nothing. SciJava loads this class for every
 * command of every plugin, so it has to load on Java 8.
 */
@Internal
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class KeepDefaults extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (String.valueOf(module.getInfo().getDelegateClassName()).startsWith("acuity.command.")) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        if (!input.isRequired()) {
          module.resolveInput(input.getName());
        }
      }
    }
  }
}
