package acuity;

import acuity.cli.CommandLineProbe;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.io.Compression;
import acuity.io.ImageFiles;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.imglib2.img.array.ArrayImgs;

/**
 * The columns of the commands' tables, as a transcript of real runs. A line that starts with {@code
 * $} is a command line, which may read what earlier ones wrote. Below it stands a line for each of
 * its tables: the table's name, then its columns.
 */
final class ColumnPromises {
  private static final String PROMPT = "$ ";

  private ColumnPromises() {}

  /** Makes the transcript of these runs in an empty folder. */
  static List<String> transcript(List<String> runs, Path folder) throws IOException {
    writeInputs(folder);
    List<String> lines = new ArrayList<>();
    for (String run : runs) {
      lines.add(PROMPT + run);
      CommandLineProbe.columns(folder, run)
          .forEach((table, columns) -> lines.add(table + " " + String.join(" ", columns)));
    }
    return lines;
  }

  /** Repeats a transcript's runs in an empty folder, and names the columns that they now lack. */
  static List<String> broken(List<String> transcript, Path folder) throws IOException {
    writeInputs(folder);
    List<String> lost = new ArrayList<>();
    String run = "";
    Map<String, List<String>> tables = Map.of();
    for (String line : transcript) {
      if (line.startsWith(PROMPT)) {
        run = line.substring(PROMPT.length());
        tables = CommandLineProbe.columns(folder, run);
        continue;
      }
      List<String> words = List.of(line.split(" "));
      String table = words.get(0);
      for (String column : words.subList(1, words.size())) {
        if (!tables.getOrDefault(table, List.of()).contains(column)) {
          lost.add("Lost: column " + column + " of table " + table + " in 'acuity " + run + "'");
        }
      }
    }
    return lost;
  }

  /** Writes the kinds of image that have columns of their own, and that no command can make. */
  private static void writeInputs(Path folder) throws IOException {
    writeStack(folder);
    Raster signed = Raster.of(ArrayImgs.shorts(16, 16));
    ImageFiles.write(folder.resolve("signed.tif"), signed, Compression.NONE, Progress.NONE);
  }

  /** Writes in/stack.tif, a calibrated edge with slices and frames. */
  private static void writeStack(Path folder) throws IOException {
    int side = 48;
    FloatProcessor edge = new FloatProcessor(side, side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        edge.setf(x, y, (float) (125 + 75 * Math.tanh(0.8 * (x - 22 - 0.09 * y))));
      }
    }
    ImageStack planes = new ImageStack(side, side);
    for (int i = 0; i < 4; i++) {
      planes.addSlice(edge);
    }
    ImagePlus stack = new ImagePlus("stack", planes);
    stack.setDimensions(1, 2, 2);
    stack.getCalibration().setUnit("mm");
    stack.getCalibration().pixelWidth = 0.5;
    stack.getCalibration().pixelHeight = 0.5;
    Path file = Files.createDirectory(folder.resolve("in")).resolve("stack.tif");
    if (!new FileSaver(stack).saveAsTiff(file.toString())) {
      throw new IOException("Cannot write " + file);
    }
  }
}
