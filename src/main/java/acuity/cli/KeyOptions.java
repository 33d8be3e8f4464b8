package acuity.cli;

import acuity.command.framework.Key;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A command's keys as options: {@code key=value} is {@code --key value}. */
final class KeyOptions {
  private KeyOptions() {}

  static OptionSpec option(Key key) {
    String help = key.help();
    return switch (key.kind()) {
      case FLAG -> ActionSyntax.flag(key.name(), help).arity("0..1").paramLabel(key.form()).build();
      case REGIONS ->
          ActionSyntax.option(key.name(), key.form(), help + " May be repeated.")
              .type(List.class)
              .auxiliaryTypes(String.class)
              .build();
      case CHOICE -> ActionSyntax.option(key.name(), "NAME", help).build();
      default -> ActionSyntax.option(key.name(), key.form(), help).build();
    };
  }

  /** The text of each of these keys that the options give. */
  static Map<Key, String> texts(List<Key> keys, ParseResult arguments) {
    Map<Key, String> texts = new HashMap<>();
    for (Key key : keys) {
      if (arguments.hasMatchedOption(key.name())) {
        OptionSpec option = arguments.matchedOption(key.name());
        texts.put(
            key,
            key.kind() == Key.Kind.FLAG
                ? String.valueOf(option.<Boolean>getValue())
                : String.join(";", option.stringValues()));
      }
    }
    return texts;
  }
}
