package acuity.io;

import acuity.image.Internal;
import acuity.image.Numbers;
import acuity.report.Cell;
import acuity.report.Row;
import acuity.report.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables as comma-separated values, by RFC 4180, in UTF-8. */
@Internal
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*+[=+\\-@]|[\t\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  private Csv() {}

  /** Writes a header and the rows. Numbers keep every digit, and a missing one is left empty. */
  public static void write(Path file, Table table) {
    List<String> columns = table.columns();
    StringBuilder csv = new StringBuilder(line(columns.stream().map(Csv::text)));
    for (Row row : table.rows()) {
      csv.append(line(columns.stream().map(column -> field(row.cells().get(column)))));
    }
    OutputFile.writeText(file, csv.toString());
  }

  private static String line(Stream<String> fields) {
    return fields.collect(Collectors.joining(",", "", "\r\n"));
  }

  private static String field(@Nullable Cell cell) {
    if (cell instanceof Cell.Numeric number && !Double.isNaN(number.value())) {
      return Numbers.exact(number.value());
    }
    return cell instanceof Cell.Text text ? text(text.value()) : "";
  }

  /** A leading apostrophe tells a spreadsheet that what follows is text. */
  private static String text(String value) {
    String safe = FORMULA.matcher(value).lookingAt() ? "'" + value : value;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
