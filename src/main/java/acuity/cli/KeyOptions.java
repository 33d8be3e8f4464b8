package acuity.cli;

import acuity.command.AcuityCommand;
import acuity.command.Definition;
import acuity.command.Key;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A command's keys as options: {@code key=value} is {@code --key value}. */
final class KeyOptions {
  private KeyOptions() {}

  static OptionSpec option(Key key) {
    String help = key.help();
    return switch (key.kind()) {
      case FLAG -> Syntax.flag(key.name(), help).arity("0..1").paramLabel(key.form()).build();
      case REGIONS ->
          Syntax.option(key.name(), key.form(), help + " May be repeated.")
              .type(List.class)
              .auxiliaryTypes(String.class)
              .build();
      case CHOICE -> Syntax.option(key.name(), "NAME", help).build();
      default -> Syntax.option(key.name(), key.form(), help).build();
    };
  }

  /** A command with every key but its images set from the options. */
  static AcuityCommand command(Definition definition, ParseResult arguments) {
    AcuityCommand command = definition.create();
    for (Key key : definition.keys()) {
      if (key.kind() != Key.Kind.IMAGE && arguments.hasMatchedOption(key.name())) {
        OptionSpec option = arguments.matchedOption(key.name());
        key.set(
            command,
            key.kind() == Key.Kind.FLAG
                ? String.valueOf(option.<Boolean>getValue())
                : String.join(";", option.stringValues()));
      }
    }
    return command;
  }
}
