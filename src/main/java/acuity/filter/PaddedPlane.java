package acuity.filter;

import acuity.image.Box;
import acuity.image.Internal;
import acuity.image.plane.Plane;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A plane with a border round it, which mirrors it or else is no-data. */
@Internal
public record PaddedPlane(Plane inner, int padX, int padY, boolean mirrors) implements Plane {
  @Override
  public int width() {
    return inner.width() + 2 * padX;
  }

  @Override
  public int height() {
    return inner.height() + 2 * padY;
  }

  @Override
  public int margin() {
    return inner.margin();
  }

  /** Where the inner plane lies. */
  public Box middle() {
    return new Box(padX, padY, inner.width(), inner.height());
  }

  /** Going down a box, it reads each row of the inner plane once, in order. */
  @Override
  public Rows rows(Box box) {
    int[] columns = sources(box.x() - padX, box.width(), inner.width());
    int[] lines = sources(box.y() - padY, box.height(), inner.height());
    int left = Arrays.stream(columns).min().orElseThrow();
    int top = Arrays.stream(lines).min().orElseThrow();
    Box read =
        new Box(
            left,
            top,
            Arrays.stream(columns).max().orElseThrow() + 1 - left,
            Arrays.stream(lines).max().orElseThrow() + 1 - top);
    Rows source = inner.rows(read);
    float[][] ring = new float[Math.min(read.height(), padY + 1)][read.width()];
    int[] held = new int[ring.length];
    Arrays.fill(held, -1);
    return (y, row) -> {
      int line = lines[y - box.y()];
      if (held[line % ring.length] != line) {
        for (int next = Math.max(top, line + 1 - ring.length); next <= line; next++) {
          if (held[next % ring.length] != next) {
            source.read(next, ring[next % ring.length]);
            held[next % ring.length] = next;
          }
        }
      }
      float[] values = ring[line % ring.length];
      boolean isData = mirrors || line == y - padY;
      for (int x = 0; x < columns.length; x++) {
        boolean shows = isData && (mirrors || columns[x] == box.x() + x - padX);
        row[x] = shows ? values[columns[x] - left] : Float.NaN;
      }
    };
  }

  private static int[] sources(int first, int count, int length) {
    return IntStream.range(first, first + count)
        .map(new PixelSpan(0, length - 1)::mirror)
        .toArray();
  }
}
