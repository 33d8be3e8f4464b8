package acuity.cli;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what the command line offers as a user would: from its help, and from what it prints. */
public final class CommandLineProbe {
  private static final Pattern ACTION = Pattern.compile("(?m)^  ([a-z][\\w-]*) ");
  private static final Pattern OPTIONS = Pattern.compile("(?m)^(?:  (-\\w), |      )(--[\\w-]+)");

  private CommandLineProbe() {}

  /** A line for each action and each of its flags, such as {@code acuity measure --csv}. */
  public static Stream<String> syntax() {
    Stream<String> general =
        Stream.of("--version", "-V", "--help", "-h", "help", "help measure")
            .filter(line -> Shell.of(line.split(" ")).status() == Main.DONE);
    Stream<String> actions =
        Stream.concat(
            ACTION.matcher(Shell.of("--help").out()).results().map(match -> match.group(1)),
            Stream.of("batch restore"));
    return Stream.concat(general, actions.flatMap(CommandLineProbe::withFlags))
        .map(line -> "acuity " + line);
  }

  /** Runs a line in which {@code @} stands for the folder, and gives each table's columns. */
  public static Map<String, List<String>> columns(Path folder, String line) {
    Shell shell = Shell.run(folder, line + " --json");
    if (shell.status() != Main.DONE) {
      throw new AssertionError("'acuity " + line + "' no longer works: " + shell.err());
    }
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (var table : JsonParser.parseString(shell.out()).getAsJsonObject().entrySet()) {
      if (table.getValue().isJsonArray()) {
        columns.put(
            table.getKey(),
            table.getValue().getAsJsonArray().asList().stream()
                .filter(row -> row.isJsonObject())
                .flatMap(row -> row.getAsJsonObject().keySet().stream())
                .distinct()
                .toList());
      }
    }
    return columns;
  }

  private static Stream<String> withFlags(String action) {
    Stream<String> flags =
        OPTIONS
            .matcher(Shell.of((action + " --help").split(" ")).out())
            .results()
            .flatMap(
                match ->
                    Stream.concat(Stream.ofNullable(match.group(1)), Stream.of(match.group(2))));
    return Stream.concat(Stream.of(action), flags.map(flag -> action + " " + flag));
  }
}
