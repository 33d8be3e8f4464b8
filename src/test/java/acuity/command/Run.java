package acuity.command;

import acuity.command.framework.AcuityCommand;
import acuity.command.framework.CommandDefinition;
import acuity.command.framework.Host;
import acuity.command.framework.Key;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.report.Row;
import acuity.report.Table;
import acuity.testing.WatchedProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One run of a command, with its keys written as in a macro. It is its own host. */
public final class Run implements Host {
  public final List<String> warnings = new ArrayList<>();
  final List<String> skipped = new ArrayList<>();
  private final CommandDefinition definition;
  private final AcuityCommand command;
  private Progress progress = Progress.NONE;
  private boolean streams;

  /** Takes a line such as {@code deconvolve sigma=1 iterations=3}. */
  Run(String line) {
    List<String> words = List.of(line.strip().split(" +", -1));
    definition = Catalog.find(words.get(0)).orElseThrow();
    command = definition.create();
    for (String word : words.subList(1, words.size())) {
      String[] parts = word.split("=", 2);
      definition.key(parts[0]).orElseThrow().set(command, parts[1]);
    }
  }

  public static Run of(String line, Raster image) {
    return new Run(line).with(Key.MAIN_IMAGE, image).go();
  }

  static Raster simulate(String keys) {
    return new Run("simulate " + keys).go().image();
  }

  Run with(String key, Raster image) {
    definition.key(key).orElseThrow().setImage(command, image);
    return this;
  }

  Run cancelled() {
    return reportingTo(WatchedProgress.cancelledAfterChecks(0));
  }

  Run reportingTo(Progress watcher) {
    progress = watcher;
    return this;
  }

  /** Writes its output as the command line does, without holding it in memory. */
  Run streaming() {
    streams = true;
    return this;
  }

  Run go() {
    command.run(this);
    return this;
  }

  Raster preview() {
    return command.preview(this);
  }

  <T> T output(String name, Class<T> type) {
    return Objects.requireNonNull(definition.outputs(command, type).get(name), name);
  }

  public Raster image() {
    return output("result", Raster.class);
  }

  List<Row> rows() {
    return output("results", Table.class).rows();
  }

  /** A figure of the first row. */
  double number(String column) {
    return rows().get(0).number(column);
  }

  @Override
  public boolean showsImages() {
    return !streams;
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void skip(String message) {
    skipped.add(message);
  }

  @Override
  public void report(double fraction) {
    progress.report(fraction);
  }

  @Override
  public boolean isCancelled() {
    return progress.isCancelled();
  }
}
