package acuity.filter;

import acuity.image.Box;
import acuity.image.Plane;
import acuity.image.Tiles;
import java.util.Arrays;

/** Gives the rows of an output box from a ring of rows that have been filtered horizontally. */
final class VerticalPass implements Plane.Rows {
  private final Sampling sampling;
  private final Span rows;
  private final int width;
  private final HorizontalPass horizontal;
  private final float[][] ring;
  private final int[] rowInSlot;
  private final boolean[] gapsInSlot;

  /** The rows within reach of the current output, with its nearest in the middle. */
  private final float[][] window;

  private final float[] column;
  private final Gaps gaps;

  VerticalPass(Plane source, Sampling alongX, Sampling alongY, Box box) {
    sampling = alongY;
    rows = new Span(0, source.height() - 1);
    width = box.width();
    Span stored = rows.mirror(alongY.inputs(box.y(), box.bottom() - 1));
    horizontal = new HorizontalPass(source, alongX, box, stored);
    window = new float[2 * alongY.reach() + 1][];
    column = new float[window.length];
    ring = new float[Math.min(window.length, stored.length())][width];
    rowInSlot = new int[ring.length];
    Arrays.fill(rowInSlot, -1);
    gapsInSlot = new boolean[ring.length];
    gaps = new Gaps(width);
  }

  @Override
  public void read(int y, float[] row) {
    Span wanted = sampling.inputs(y, y);
    boolean hasGaps = load(rows.mirror(wanted));
    for (int i = 0; i < window.length; i++) {
      window[i] = ring[rows.mirror(wanted.first() + i) % ring.length];
    }
    Taps taps = sampling.taps(y);
    int start = sampling.reach() + taps.first();
    WeightedSum.compute(taps.floats(), k -> window[start + k], row, width);
    if (hasGaps) {
      mend(row, taps);
    }
  }

  /** Brings rows into the ring from top to bottom, and tells whether any has gaps. */
  private boolean load(Span span) {
    boolean hasGaps = false;
    for (int y = span.first(); y <= span.last(); y++) {
      int slot = y % ring.length;
      if (rowInSlot[slot] != y) {
        Tiles.checkCancelled();
        gapsInSlot[slot] = horizontal.read(y, ring[slot]);
        rowInSlot[slot] = y;
      }
      hasGaps |= gapsInSlot[slot];
    }
    return hasGaps;
  }

  private void mend(float[] row, Taps taps) {
    float[] nearest = window[sampling.reach()];
    int x = gaps.find(row, width);
    while (x < width) {
      row[x] = Float.isFinite(nearest[x]) ? filterColumn(x, taps) : nearest[x];
      x = gaps.next(Float.isNaN(nearest[x]) ? gaps.endOfNaNs(nearest, x, width) : x + 1, width);
    }
  }

  private float filterColumn(int x, Taps taps) {
    for (int i = 0; i < window.length; i++) {
      column[i] = window[i][x];
    }
    return Gaps.filterRun(column, sampling.reach(), taps);
  }
}
