package acuity.filter;

import acuity.image.Box;
import acuity.image.plane.Plane;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads rows of the source, mirrors their ends and filters them. It belongs to one thread. */
final class HorizontalPass {
  private final PixelSpan columns;

  /** The columns that the outputs read, with those in the mirrored border. */
  private final PixelSpan wanted;

  /** The real columns that those fall on. */
  private final PixelSpan stored;

  private final boolean crossesBorder;
  private final Plane.Rows source;
  private final float[] pixels;
  private final float[] line;

  private final KernelSampling sampling;
  private final Box box;

  /** For each output, where its nearest pixel lies in the line, and its taps. Made on demand. */
  private int[] centres = {};

  private Taps[] taps = {};
  private final @Nullable PhaseRows phases;
  private final GapMender gaps;

  /** For the columns of an output box, and these rows of the source. */
  HorizontalPass(Plane plane, KernelSampling sampling, Box box, PixelSpan rows) {
    columns = new PixelSpan(0, plane.width() - 1);
    wanted = sampling.inputs(box.x(), box.right() - 1);
    stored = columns.mirror(wanted);
    crossesBorder = !columns.contains(wanted);
    source = plane.rows(new Box(stored.first(), rows.first(), stored.length(), rows.length()));
    line = new float[wanted.length()];
    pixels = crossesBorder ? new float[stored.length()] : line;
    this.sampling = sampling;
    this.box = box;
    phases =
        sampling.hasShortPeriod() ? new PhaseRows(sampling, box.x(), box.width(), wanted) : null;
    gaps = new GapMender(Math.max(line.length, box.width()));
  }

  /** Filters the source's row {@code y}, and gives a long run of outputs that has no gap. */
  PixelSpan read(int y, float[] row) {
    source.read(y, pixels);
    if (crossesBorder) {
      mirrorEnds();
    }
    if (phases != null) {
      phases.filter(line, row);
    } else {
      filterEach(row);
    }
    return gaps.find(line, 0, line.length) < line.length
        ? mend(row)
        : new PixelSpan(0, box.width() - 1);
  }

  private void mirrorEnds() {
    int from = Math.max(wanted.first(), stored.first());
    int count = Math.min(wanted.last(), stored.last()) - from + 1;
    if (count > 0) {
      System.arraycopy(pixels, from - stored.first(), line, from - wanted.first(), count);
    }
    mirror(wanted.first(), Math.min(wanted.last(), -1));
    mirror(Math.max(wanted.first(), columns.length()), wanted.last());
  }

  private void mirror(int first, int last) {
    for (int x = first; x <= last; x++) {
      line[x - wanted.first()] = pixels[columns.mirror(x) - stored.first()];
    }
  }

  private void locateOutputs() {
    if (centres.length == 0) {
      centres = new int[box.width()];
      taps = new Taps[box.width()];
      for (int x = 0; x < box.width(); x++) {
        centres[x] = sampling.nearest(box.x() + x) - wanted.first();
        taps[x] = sampling.taps(box.x() + x);
      }
    }
  }

  private void filterEach(float[] row) {
    locateOutputs();
    for (int x = 0; x < centres.length; x++) {
      row[x] = taps[x].apply(line, centres[x]);
    }
  }

  private PixelSpan mend(float[] row) {
    locateOutputs();
    int width = box.width();
    int x = gaps.find(row, 0, width);
    PixelSpan longest = new PixelSpan(0, x - 1);
    while (x < width) {
      float nearest = line[centres[x]];
      row[x] = Float.isFinite(nearest) ? GapMender.filterRun(line, centres[x], taps[x]) : nearest;
      int after = Float.isNaN(nearest) ? skipNaNs(x) : x + 1;
      x = gaps.next(after, width);
      longest = x - after > longest.length() ? new PixelSpan(after, x - 1) : longest;
    }
    return longest;
  }

  /** An output after x, up to which the nearest pixels are all NaN. */
  private int skipNaNs(int x) {
    int lastNaN = gaps.endOfNaNs(line, centres[x], line.length) - 1;
    int found = Arrays.binarySearch(centres, x, centres.length, lastNaN);
    return found < 0 ? -found - 1 : found + 1;
  }
}
