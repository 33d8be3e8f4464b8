package acuity.image.plane;

import acuity.image.Box;
import acuity.image.GridMap;
import acuity.image.SampleType;
import acuity.image.render.Cancellation;
import acuity.image.render.SampleArrays;
import java.util.Arrays;
import java.util.Optional;

/** A plane on another grid, each pixel a copy of the nearest. Beyond the source it is NaN. */
public final class NearestPlane implements Plane {
  /** A position this near the middle of two pixels takes the later, as it does in a filter. */
  private static final double TIE = 1.0 / 8192;

  /** Outputs are computed in blocks that cover about so many source pixels to a side. */
  private static final int BLOCK = 64;

  /** Blocks that are not turned can be this many times wider, with no pixel read in vain. */
  private static final int WIDER = 16;

  private final Plane source;
  private final GridMap map;
  private final Box bounds;
  private final int blockWidth;
  private final int blockHeight;

  private NearestPlane(Plane source, GridMap map, Box bounds) {
    this.source = source;
    this.map = map;
    this.bounds = bounds;
    double step = Math.max(Math.hypot(map.xx(), map.xy()), Math.hypot(map.yx(), map.yy()));
    blockHeight = (int) Math.ceil(BLOCK / Math.max(1, step));
    blockWidth = map.yx() == 0 ? WIDER * blockHeight : blockHeight;
  }

  /** Views a source on a grid that has these bounds. */
  public static Plane of(Plane source, GridMap map, Box bounds) {
    return map.equals(GridMap.IDENTITY) && bounds.equals(source.bounds())
        ? source
        : new NearestPlane(source, map, bounds);
  }

  @Override
  public int width() {
    return bounds.width();
  }

  @Override
  public int height() {
    return bounds.height();
  }

  @Override
  public Rows rows(Box box) {
    ExactRows exact = new Bands(box);
    double[] values = new double[box.width()];
    return (y, row) -> {
      exact.read(y, values);
      SampleArrays.toFloats(SampleType.FLOAT64, values, 0, row, values.length);
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    return Optional.of(new Bands(box));
  }

  /** The rows of a box, of which it keeps the latest band. */
  private final class Bands implements ExactRows {
    private final Box box;
    private double[][] band = {};
    private int top = -1;

    Bands(Box box) {
      this.box = box;
    }

    @Override
    public void read(int y, double[] row) {
      int wanted = y - (y - box.y()) % blockHeight;
      if (wanted != top) {
        if (top < 0) {
          band = new double[Math.min(blockHeight, box.height())][box.width()];
        }
        top = wanted;
        for (int left = box.x(); left < box.right(); left += blockWidth) {
          Cancellation.check();
          fill(new Box(left, top, blockWidth, blockHeight).intersect(box), band, left - box.x());
        }
      }
      System.arraycopy(band[y - top], 0, row, 0, box.width());
    }
  }

  private void fill(Box outputs, double[][] band, int start) {
    Box window = covered(outputs);
    ExactRows rows = Planes.doubles(source, window);
    double[][] pixels = new double[window.height()][window.width()];
    for (int y = 0; y < pixels.length; y++) {
      rows.read(window.y() + y, pixels[y]);
    }
    int[] xs = new int[outputs.width()];
    int[] ys = new int[outputs.width()];
    for (int j = outputs.y(); j < outputs.bottom(); j++) {
      // On a grid that is not turned, all rows take the same columns, and each takes one row.
      if (j == outputs.y() || map.xy() != 0) {
        for (int i = 0; i < xs.length; i++) {
          xs[i] = index(map.sourceX(outputs.x() + i, j), source.width());
        }
      }
      if (map.yx() == 0) {
        Arrays.fill(ys, index(map.sourceY(0, j), source.height()));
      } else {
        for (int i = 0; i < ys.length; i++) {
          ys[i] = index(map.sourceY(outputs.x() + i, j), source.height());
        }
      }
      double[] row = band[j - outputs.y()];
      for (int i = 0; i < xs.length; i++) {
        boolean beyond = xs[i] < 0 || ys[i] < 0;
        row[start + i] = beyond ? Double.NaN : pixels[ys[i] - window.y()][xs[i] - window.x()];
      }
    }
  }

  /** The box round the source pixels that are nearest to the corners of some outputs. */
  private Box covered(Box outputs) {
    int[] xs = new int[4];
    int[] ys = new int[4];
    for (int corner = 0; corner < 4; corner++) {
      int i = corner % 2 == 0 ? outputs.x() : outputs.right() - 1;
      int j = corner < 2 ? outputs.y() : outputs.bottom() - 1;
      xs[corner] = nearest(map.sourceX(i, j), source.width());
      ys[corner] = nearest(map.sourceY(i, j), source.height());
    }
    Arrays.sort(xs);
    Arrays.sort(ys);
    return new Box(xs[0], ys[0], xs[3] + 1 - xs[0], ys[3] + 1 - ys[0]);
  }

  /** The nearest pixel, or −1 beyond the outer edge. */
  private static int index(double position, int length) {
    boolean within = position >= -0.5 - TIE && position <= length - 0.5 + TIE;
    return within ? nearest(position, length) : -1;
  }

  private static int nearest(double position, int length) {
    return Math.max(0, Math.min(length - 1, (int) Math.floor(position + 0.5 + TIE)));
  }
}
