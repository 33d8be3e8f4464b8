package acuity.image.plane;

import acuity.image.Box;
import acuity.image.GridMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fades between planes of one size, each of which belongs to a node of a grid. The weights are
 * bilinear between nodes and constant beyond them, so there is no seam.
 *
 * @param nodes the planes, in reading order
 * @param toGrid takes a pixel to the coordinates of {@code xs} and {@code ys}
 */
public record BlendedPlane(List<Plane> nodes, List<Double> xs, List<Double> ys, GridMap toGrid)
    implements Plane {
  @Override
  public int width() {
    return nodes.get(0).width();
  }

  @Override
  public int height() {
    return nodes.get(0).height();
  }

  @Override
  public int margin() {
    return nodes.stream().mapToInt(Plane::margin).max().orElseThrow();
  }

  @Override
  public Rows rows(Box box) {
    double[] columns = xs.stream().mapToDouble(x -> x).toArray();
    double[] lines = ys.stream().mapToDouble(y -> y).toArray();
    NodeRow[] rows = nodes.stream().map(node -> new NodeRow(node, box)).toArray(NodeRow[]::new);
    return (y, row) -> {
      for (int x = 0; x < box.width(); x++) {
        double across = position(columns, toGrid.sourceX(box.x() + x, y));
        double down = position(lines, toGrid.sourceY(box.x() + x, y));
        int node = ((int) down) * columns.length + (int) across;
        double value = along(rows, node, across % 1, x, y);
        row[x] =
            (float)
                (down % 1 == 0
                    ? value
                    : mix(value, along(rows, node + columns.length, across % 1, x, y), down % 1));
      }
    };
  }

  private static double along(NodeRow[] rows, int node, double part, int x, int y) {
    double value = rows[node].at(x, y);
    return part == 0 ? value : mix(value, rows[node + 1].at(x, y), part);
  }

  private static double mix(double from, double to, double part) {
    return (1 - part) * from + part * to;
  }

  /** A coordinate as a fractional index into the nodes. */
  private static double position(double[] nodes, double coordinate) {
    int found = Arrays.binarySearch(nodes, coordinate);
    int below = found >= 0 ? found : -found - 2;
    if (below < 0 || below == nodes.length - 1) {
      return Math.max(0, below);
    }
    return below + (coordinate - nodes[below]) / (nodes[below + 1] - nodes[below]);
  }

  /** A node's latest row. Nodes that have no weight in a box are never opened. */
  private static final class NodeRow {
    private final Plane plane;
    private final Box box;
    private @Nullable Rows rows;
    private float[] row = new float[0];
    private int loaded = -1;

    NodeRow(Plane plane, Box box) {
      this.plane = plane;
      this.box = box;
    }

    float at(int x, int y) {
      if (rows == null) {
        rows = plane.rows(box);
        row = new float[box.width()];
      }
      if (loaded != y) {
        rows.read(y, row);
        loaded = y;
      }
      return row[x];
    }
  }
}
