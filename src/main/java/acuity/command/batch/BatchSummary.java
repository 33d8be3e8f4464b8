package acuity.command.batch;

import acuity.io.text.Csv;
import acuity.report.Row;
import acuity.report.Table;
import acuity.report.TableCell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The table of a batch. It is saved as the batch goes, and a resumed batch keeps its figures. */
public final class BatchSummary {
  private static final String FILE = "file";
  private static final String STATUS = "status";
  private static final String KEYS = "keys";
  private static final String FAILED = "failed";
  private static final long NANOS_BETWEEN_SAVES = Duration.ofSeconds(2).toNanos();

  private final Path file;
  private final String keys;
  private final Map<String, List<Row>> earlier;
  private final Map<String, List<Row>> rows = new LinkedHashMap<>();
  private long nextSave = System.nanoTime();

  public BatchSummary(Path file, String keys) {
    this.file = file;
    this.keys = keys;
    List<Row> saved = Files.isRegularFile(file) ? Csv.read(file).rows() : List.of();
    earlier =
        saved.stream()
            .filter(row -> !text(row, FILE).isEmpty())
            .collect(Collectors.groupingBy(row -> text(row, FILE)));
  }

  public void done(BatchItem item, List<Row> results, List<String> warnings) {
    Row start = start(item, "done", String.join(" ", warnings));
    add(item, results.isEmpty() ? List.of(start) : results.stream().map(start::with).toList());
  }

  public void failed(BatchItem item, String cause) {
    add(item, List.of(start(item, FAILED, cause)));
  }

  /**
   * Records a skipped item. Returns the keys that its output was made with, if they are known and
   * differ from this run's.
   */
  public Optional<String> skipped(BatchItem item) {
    List<Row> kept =
        earlier.getOrDefault(item.name(), List.of()).stream()
            .filter(row -> !text(row, STATUS).equals(FAILED))
            .toList();
    List<Row> known = kept.isEmpty() ? List.of(start(item, "", "").with(KEYS, "")) : kept;
    add(item, known.stream().map(row -> row.with(STATUS, "skipped")).toList());
    return Optional.of(text(known.get(0), KEYS))
        .filter(made -> !made.isEmpty() && !made.equals(keys));
  }

  /** The rows of this run. */
  public Table table() {
    return new Table(rows.values().stream().flatMap(List::stream).toList());
  }

  /** Saves this run's rows, and the earlier rows of files that this run has not reached. */
  public void save() {
    Map<String, List<Row>> all = new TreeMap<>(earlier);
    all.putAll(rows);
    Csv.write(file, new Table(all.values().stream().flatMap(List::stream).toList()));
  }

  public void saveIfDue() {
    if (System.nanoTime() - nextSave >= 0) {
      nextSave = System.nanoTime() + NANOS_BETWEEN_SAVES;
      save();
    }
  }

  private void add(BatchItem item, List<Row> own) {
    rows.put(item.name(), own);
  }

  private Row start(BatchItem item, String status, String message) {
    String output =
        status.equals(FAILED)
            ? ""
            : item.output().map(path -> String.valueOf(path.getFileName())).orElse("");
    return Row.empty()
        .with(FILE, item.name())
        .with(STATUS, status)
        .with("output", output)
        .with("message", message)
        .with(KEYS, keys);
  }

  private static String text(Row row, String column) {
    return row.cells().get(column) instanceof TableCell.Text text ? text.value() : "";
  }
}
