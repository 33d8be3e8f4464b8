package acuity.cli;

import acuity.command.framework.FileKeys;
import acuity.io.text.Csv;
import acuity.io.text.ResultJson;
import acuity.report.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Where a run's tables go: the screen, {@code --json} and {@code --csv}. */
final class TableOutput {
  private final boolean json;
  private final List<Path> csv;

  TableOutput(ParseResult arguments) {
    json = arguments.matchedOptionValue("json", false);
    csv =
        arguments.hasMatchedOption("csv")
            ? List.of(FileKeys.path(arguments.matchedOptionValue("csv", "")))
            : List.of();
  }

  static void declare(CommandSpec spec) {
    spec.addOption(ActionSyntax.option("csv", "FILE", "Save the main table.").build());
    spec.addOption(
        ActionSyntax.flag("json", "Print the tables as one JSON object, and nothing else.")
            .build());
  }

  /** The files that will be written. */
  List<Path> files() {
    return csv;
  }

  void deliver(Map<String, Table> tables, Terminal terminal) {
    deliver(
        tables,
        tables.values().stream().map(TextTable::of).collect(Collectors.joining("\n\n")),
        terminal);
  }

  /** The same, but a person sees only some columns of the main table. */
  void deliverBriefly(Map<String, Table> tables, List<String> columns, Terminal terminal) {
    deliver(tables, TextTable.of(Table.main(tables), columns), terminal);
  }

  private void deliver(Map<String, Table> tables, String forPerson, Terminal terminal) {
    csv.forEach(path -> Csv.write(path, Table.main(tables)));
    terminal.print(json ? ResultJson.of(tables) : forPerson);
  }
}
