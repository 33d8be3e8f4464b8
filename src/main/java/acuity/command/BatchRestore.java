package acuity.command;

import acuity.command.batch.BatchItem;
import acuity.command.batch.BatchSummary;
import acuity.command.framework.AcuityCommand;
import acuity.command.framework.CommandDefinition;
import acuity.command.framework.Host;
import acuity.command.framework.Key;
import acuity.command.framework.MacroOptions;
import acuity.command.option.Shard;
import acuity.image.AcuityException;
import acuity.image.Internal;
import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.io.ImageFolder;
import acuity.io.OutputFile;
import acuity.io.OverwriteGuard;
import acuity.report.Row;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs a command on every image of a folder. Its output is {@code results}, the summary. */
@Plugin(
    type = Command.class,
    name = "batch",
    label = "Batch Restore",
    description =
        "Run a command on every image of a folder. It goes on past a bad file, skips outputs that"
            + " are complete, and writes summary.csv beside them.",
    headless = true,
    visible = false)
public final class BatchRestore extends AcuityCommand {
  @Parameter(
      label = "Command",
      description = "What to run on each image.",
      choices = {
        "deblur",
        "restore",
        "compensate",
        "deconvolve",
        "deramp",
        "pansharpen",
        "measure",
        "survey",
        "compare"
      },
      required = false,
      persist = false)
  private String command = "restore";

  @Parameter(
      label = "Its keys",
      description =
          "The command's keys, as in a macro. They may also stand beside those of the batch.",
      required = false,
      persist = false)
  private @Nullable String keys;

  @Parameter(
      label = "Input folder",
      description = "The folder of image files.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false)
  private @Nullable File folder;

  @Parameter(
      label = "Output folder",
      description = "Another folder, which is made if it is missing.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false)
  private @Nullable File output;

  @Parameter(
      label = "File pattern",
      description = "Takes only the names that match, as in *_B3.TIF, in any letter case.",
      required = false,
      persist = false)
  private String pattern = "*";

  @Parameter(
      label = "Shard",
      description =
          "Takes every N-th file from the I-th, counted from 0, so that N runs share a folder.",
      attrs = @Attr(name = Key.FORM, value = "I/N"),
      required = false,
      persist = false)
  private String shard = "0/1";

  @Parameter(
      label = "Overwrite",
      description = "Makes complete outputs again.",
      required = false,
      persist = false)
  private boolean overwrite = false;

  private Map<Key, String> parsedKeys = Map.of();

  /** For SciJava, which then sets the keys. */
  public BatchRestore() {}

  /** Takes the command's keys from a host that has parsed them itself. */
  @Internal
  public void setKeys(Map<Key, String> texts) {
    parsedKeys = texts;
  }

  @Override
  protected void execute() {
    if (folder == null || output == null) {
      throw new UsageException("A batch needs a folder to read and an output folder. Give both.");
    }
    CommandDefinition definition = Catalog.find(command).orElseThrow();
    Map<Key, String> texts = keys == null ? parsedKeys : MacroOptions.parse(definition, keys);
    check(definition, texts);
    Shard share = Shard.parse(shard);
    Path target = output.toPath();
    List<BatchItem> all =
        ImageFolder.list(folder.toPath(), pattern).stream()
            .map(input -> new BatchItem(definition, texts, input, target))
            .toList();
    checkNames(all, folder.toPath(), target);
    List<BatchItem> items = share.of(all);
    OutputFile.createFolder(target);
    OutputFile.check(target.resolve(share.summaryName()));
    OutputFile.discardLeftovers(
        target, items.stream().flatMap(item -> item.outputs().stream()).toList());

    BatchSummary summary =
        new BatchSummary(target.resolve(share.summaryName()), describe(definition, texts));
    for (int i = 0; i < items.size(); i++) {
      host().checkCancelled();
      process(items.get(i), summary, host().step(i, items.size()));
    }
    results = summary.table();
    summary.save();
  }

  private void process(BatchItem item, BatchSummary summary, Progress progress) {
    if (!overwrite && item.isComplete()) {
      if (item.isNewerThanOutput()) {
        warn(
            item.name()
                + " is newer than its output, which was kept. Set overwrite to make it again.");
      }
      summary
          .skipped(item)
          .ifPresent(
              made ->
                  warn(
                      "Outputs made with '"
                          + made
                          + "' were kept. Set overwrite to make them again."));
      return;
    }
    FileHost file = new FileHost(item.name(), progress);
    try {
      List<Row> rows = item.run(file);
      summary.done(item, rows, file.warnings);
      summary.saveIfDue();
    } catch (UsageException | CancellationException forEveryFile) {
      throw forEveryFile;
    } catch (RuntimeException | OutOfMemoryError e) {
      String cause =
          e instanceof AcuityException
              ? String.valueOf(e.getMessage())
              : "It failed with " + e + ".";
      summary.failed(item, cause);
      skip(cause.contains(item.name()) ? cause : item.name() + ": " + cause);
    }
  }

  private static void check(CommandDefinition definition, Map<Key, String> texts) {
    definition.create(texts);
    for (Key key : texts.keySet()) {
      if (key.name().equals(Key.MAIN_IMAGE) || key.name().equals("output")) {
        throw UsageException.of("The batch sets %s for each file. Leave it out.", key.name());
      }
    }
  }

  private static void checkNames(List<BatchItem> items, Path input, Path output) {
    if (items.get(0).output().isPresent() && OverwriteGuard.isSameFile(input, output)) {
      throw new AcuityException(
          "The output folder is the input folder, whose images Acuity never changes. Name another.");
    }
    Set<Path> taken = new HashSet<>();
    for (BatchItem item : items) {
      if (!item.output().map(taken::add).orElse(true)) {
        throw AcuityException.of(
            "Two files would both give %s. Rename one.", item.output().orElseThrow());
      }
    }
  }

  private static String describe(CommandDefinition definition, Map<Key, String> texts) {
    return definition.name()
        + definition.keys().stream()
            .filter(texts::containsKey)
            .map(key -> " " + key.name() + "=" + texts.get(key))
            .collect(Collectors.joining());
  }

  /** The host of one file's command, which streams its result. */
  private final class FileHost implements Host {
    private final List<String> warnings = new ArrayList<>();
    private final String name;
    private final Progress progress;

    FileHost(String name, Progress progress) {
      this.name = name;
      this.progress = progress;
    }

    @Override
    public void warn(String message) {
      BatchRestore.this.warn(noted(message));
    }

    @Override
    public void skip(String message) {
      BatchRestore.this.skip(noted(message));
    }

    @Override
    public boolean showsImages() {
      return false;
    }

    @Override
    public void report(double fraction) {
      progress.report(fraction);
    }

    @Override
    public boolean isCancelled() {
      return progress.isCancelled();
    }

    private String noted(String message) {
      warnings.add(message);
      return message.contains(name) ? message : name + ": " + message;
    }
  }
}
