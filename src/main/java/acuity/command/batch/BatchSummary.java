package acuity.command.batch;

import acuity.command.option.Shard;
import acuity.io.FileErrors;
import acuity.io.text.Csv;
import acuity.report.Row;
import acuity.report.Table;
import acuity.report.TableCell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of a batch. It is saved as the batch goes, and a resumed batch keeps its figures. */
public final class BatchSummary {
  private static final String FILE = "file";
  private static final String STATUS = "status";
  private static final String KEYS = "keys";
  private static final String CHECKSUMS = "checksums";
  private static final String FAILED = "failed";
  private static final long NANOS_BETWEEN_SAVES = Duration.ofSeconds(2).toNanos();

  private final Path file;
  private final BatchRecipe recipe;
  private final Map<String, List<Row>> earlier;

  /** The latest rows of each output in the folder, from the summaries of all shards. */
  private final Map<String, List<Row>> made = new HashMap<>();

  private final Map<String, List<Row>> rows = new LinkedHashMap<>();
  private long nextSave = System.nanoTime();

  public BatchSummary(Path file, BatchRecipe recipe) {
    this.file = file;
    this.recipe = recipe;
    earlier = Files.isRegularFile(file) ? read(file) : Map.of();
    for (Path other : allBeside(file)) {
      read(other)
          .forEach(
              (name, own) -> {
                if (!text(own.get(0), KEYS).isEmpty() && !text(own.get(0), STATUS).equals(FAILED)) {
                  made.put(name, own);
                }
              });
    }
  }

  public void done(BatchItem item, List<Row> results, List<String> warnings) {
    Row start = start(item, "done", String.join(" ", warnings));
    add(item, results.isEmpty() ? List.of(start) : results.stream().map(start::with).toList());
  }

  public void failed(BatchItem item, String cause) {
    add(item, List.of(start(item, FAILED, cause)));
  }

  /**
   * Records a skipped item. Returns how its output was made, such as "with 'restore sigma=1'", if
   * that is known and differs from this run.
   */
  public Optional<String> skipped(BatchItem item) {
    List<Row> known =
        made.getOrDefault(
            item.name(), List.of(start(item, "", "").with(KEYS, "").with(CHECKSUMS, "")));
    add(item, known.stream().map(row -> row.with(STATUS, "skipped")).toList());
    BatchRecipe then = new BatchRecipe(text(known.get(0), KEYS), text(known.get(0), CHECKSUMS));
    return Optional.of(then.differenceFrom(recipe)).filter(how -> !how.isEmpty());
  }

  /** The rows of this run. */
  public Table table() {
    return new Table(rows.values().stream().flatMap(List::stream).toList());
  }

  /** Saves this run's rows, and the earlier rows of files that this run has not reached. */
  public void save() {
    if (rows.isEmpty()) {
      return;
    }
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
        .with(KEYS, recipe.keys())
        .with(CHECKSUMS, recipe.checksums());
  }

  private static Map<String, List<Row>> read(Path summary) {
    return Csv.read(summary).rows().stream()
        .filter(row -> !text(row, FILE).isEmpty())
        .collect(Collectors.groupingBy(row -> text(row, FILE)));
  }

  /** The summaries in a summary's folder, the oldest first. */
  private static List<Path> allBeside(Path summary) {
    Path folder = summary.toAbsolutePath().resolveSibling("");
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(other -> Shard.isSummaryName(String.valueOf(other.getFileName())))
          .filter(Files::isRegularFile)
          .sorted(Comparator.comparingLong(other -> other.toFile().lastModified()))
          .toList();
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }

  private static String text(Row row, String column) {
    return row.cells().get(column) instanceof TableCell.Text text ? text.value() : "";
  }
}
