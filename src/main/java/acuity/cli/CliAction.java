package acuity.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** What the first word of a command line names. */
interface CliAction {
  String name();

  /** One sentence or more; the overview shows the first. */
  String description();

  /** Adds this action's arguments and options. */
  void declare(CommandSpec spec);

  void run(ParseResult arguments, Terminal terminal);
}
