package acuity.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.report.Row;
import acuity.report.Table;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFilesTest {
  private static final Table TABLE =
      new Table(
          List.of(
              Row.empty()
                  .with("image", "=é,\"b\"")
                  .with("n", -3)
                  .with("mtf", new double[] {1, Double.NaN}),
              Row.empty().with("image", "c").with("n", Double.NaN).with("sum", 0.1 + 0.2)));

  @Test
  void csvKeepsEveryDigitAndKeepsTextAsText(@TempDir Path folder) {
    Csv.write(folder.resolve("a.csv"), TABLE);
    assertThat(folder.resolve("a.csv"))
        .content(StandardCharsets.UTF_8)
        .isEqualTo("image,n,sum\r\n\"'=é,\"\"b\"\"\",-3,\r\nc,,0.30000000000000004\r\n");
  }

  @Test
  void jsonHasCurvesIntegersAndNulls() {
    StringJoiner json = new StringJoiner("\n");
    ResultJson.print(Map.of("results", TABLE), json::add);
    assertThat(json.toString())
        .isEqualToIgnoringWhitespace(
            """
            {"results": [
              {"image": "=é,\\"b\\"", "n": -3, "mtf": [1, null]},
              {"image": "c", "n": null, "sum": 0.30000000000000004}]}
            """);
  }
}
