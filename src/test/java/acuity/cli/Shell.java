package acuity.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** What one command line returned and printed. */
record Shell(int status, String out, String err) {
  /** Runs a line whose words are parted by spaces. A word's {@code @} stands for the folder. */
  static Shell run(Path folder, String line) {
    String[] words =
        Arrays.stream(line.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    return of(words);
  }

  static Shell of(String... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(words, new Terminal(new PrintWriter(out), new PrintWriter(err), false));
    return new Shell(status, out.toString(), err.toString());
  }

  JsonArray results() {
    return JsonParser.parseString(out).getAsJsonObject().getAsJsonArray("results");
  }

  /** A figure that {@code --json} printed. */
  double number(int row, String column) {
    return results().get(row).getAsJsonObject().get(column).getAsDouble();
  }
}
