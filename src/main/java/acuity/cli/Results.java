package acuity.cli;

import acuity.command.FileKeys;
import acuity.io.Csv;
import acuity.io.Json;
import acuity.report.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Where a run's tables go: the screen, {@code --json} and {@code --csv}. */
final class Results {
  static final String MAIN = "results";

  private final boolean json;
  private final List<Path> csv;

  Results(ParseResult arguments) {
    json = arguments.matchedOptionValue("json", false);
    csv =
        arguments.hasMatchedOption("csv")
            ? List.of(FileKeys.path(arguments.matchedOptionValue("csv", "")))
            : List.of();
  }

  static void declare(CommandSpec spec) {
    spec.addOption(Syntax.option("csv", "FILE", "Save the main table.").build());
    spec.addOption(
        Syntax.flag("json", "Print the tables as one JSON object, and nothing else.").build());
  }

  /** The files that will be written. */
  List<Path> files() {
    return csv;
  }

  static Table main(Map<String, Table> tables) {
    return tables.getOrDefault(MAIN, new Table(List.of()));
  }

  void deliver(Map<String, Table> tables, Terminal terminal) {
    csv.forEach(path -> Csv.write(path, main(tables)));
    terminal.print(
        json
            ? Json.of(tables)
            : tables.values().stream().map(TextTable::of).collect(Collectors.joining("\n\n")));
  }
}
