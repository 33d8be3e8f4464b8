package acuity.io.text;

import acuity.filter.Filter;
import acuity.filter.Taps;
import acuity.io.OutputFile;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A filter at scale 1 as the text that ImageJ's Process › Filters › Convolve opens. */
public final class ConvolveKernelFile {
  private ConvolveKernelFile() {}

  public static void write(Path file, Filter filter) {
    Taps x = filter.kernelX().taps(0);
    Taps y = filter.kernelY().taps(0);
    // Convolve takes only a square from a macro's text.
    int reach = IntStream.of(1, -x.first(), x.last(), -y.first(), y.last()).max().orElseThrow();
    StringBuilder text = new StringBuilder();
    for (int row = -reach; row <= reach; row++) {
      double down = y.weight(row);
      text.append(
          IntStream.rangeClosed(-reach, reach)
              .mapToObj(column -> String.format(Locale.ROOT, "%.9f", down * x.weight(column)))
              .collect(Collectors.joining(" ", "", "\n")));
    }
    OutputFile.writeText(file, text.toString());
  }
}
