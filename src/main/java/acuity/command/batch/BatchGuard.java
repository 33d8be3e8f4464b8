package acuity.command.batch;

import acuity.image.AcuityException;
import acuity.io.FileKind;
import acuity.io.OutputFile;
import acuity.io.OverwriteGuard;
import acuity.io.OverwriteGuard.Output;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Holds a whole batch to the rule of {@link OverwriteGuard}: one file's output is no other's input.
 */
public final class BatchGuard {
  private BatchGuard() {}

  /**
   * Refuses a batch that would lose a file, and makes its output folder.
   *
   * @param items those of all shards
   * @param hostTables the tables that the host will save
   */
  public static void prepare(
      List<BatchItem> items, Path source, Path summary, List<Path> hostTables) {
    checkNames(items, source);
    List<Output> tables = new ArrayList<>(List.of(new Output(summary, FileKind.SUMMARY)));
    hostTables.forEach(table -> tables.add(new Output(table, FileKind.TABLE)));
    OverwriteGuard.refuseClashes(
        Stream.concat(tables.stream(), items.stream().flatMap(item -> item.outputs().stream()))
            .toList(),
        items.stream().flatMap(item -> item.inputs().stream()).distinct().toList());
    tables.forEach(table -> OverwriteGuard.refuseOtherKind(table.file(), table.kind()));
    OutputFile.createFolder(items.get(0).folder());
    tables.forEach(table -> OutputFile.check(table.file()));
  }

  private static void checkNames(List<BatchItem> items, Path source) {
    BatchItem first = items.get(0);
    if (first.definition().makesImage() && OverwriteGuard.isSameFile(source, first.folder())) {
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
}
