package acuity.cli;

import acuity.command.framework.FileKeys;
import acuity.imagej.StandaloneImageJ;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Starts ImageJ. */
final class GuiAction implements CliAction {
  static final String NAME = "gui";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "Start ImageJ with Acuity in its Plugins menu.";
  }

  @Override
  public void declare(CommandSpec spec) {
    spec.addPositional(ActionSyntax.operands("[IMAGE...]", "0..*", "Images to open."));
  }

  @Override
  public void run(ParseResult arguments, Terminal terminal) {
    List<String> names = arguments.matchedPositionalValue(0, List.of());
    StandaloneImageJ.launch(names.stream().map(FileKeys::path).toList());
  }
}
