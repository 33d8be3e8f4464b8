package acuity.measure.rows;

import acuity.image.AcuityException;
import acuity.measure.Curve;
import acuity.measure.locate.FeaturePath;
import acuity.measure.locate.LocatedFeature;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The rows of pixels that cross a feature, or the columns if it is nearer the horizontal, for the
 * methods that align them and merge them. Positions in a row increase along the feature's normal.
 *
 * @param length the number of pixels in a row of the ROI
 */
record CrossingRows(List<PixelRow> rows, int length) {
  private static final int MIN_ROWS = 6;

  /** A row counts if it reaches this many σ beyond the feature on both sides. */
  private static final double CLEARANCE = 2;

  /**
   * One row's values against their positions.
   *
   * @param crossing where the located feature crosses it
   */
  record PixelRow(int number, Curve values, double crossing) {
    /** The differences between neighbours, each halfway between the two. */
    Curve differences() {
      double[] positions = new double[values.size() - 1];
      double[] differences = new double[positions.length];
      for (int i = 0; i < positions.length; i++) {
        positions[i] = (values.x(i) + values.x(i + 1)) / 2;
        differences[i] = values.y(i + 1) - values.y(i);
      }
      return new Curve(positions, differences);
    }
  }

  /** The feature's position in each row, as a straight line. */
  record CrossingLine(double intercept, double slope) {
    double at(PixelRow row) {
      return intercept + slope * row.number();
    }

    /** The distance along the normal that one pixel of a row covers. */
    double pitch() {
      return 1 / Math.sqrt(1 + slope * slope);
    }
  }

  /** Arranges one value for each sample. Outliers beside the feature are left out. */
  static CrossingRows of(LocatedFeature located, double[] values) {
    FeaturePath path = located.path();
    boolean upright = Math.abs(path.normalX()) >= Math.abs(path.normalY());
    int[] numbers = upright ? located.samples().row() : located.samples().column();
    int[] places = upright ? located.samples().column() : located.samples().row();
    double sign = Math.signum(upright ? path.normalX() : path.normalY());
    Map<Integer, List<Integer>> members = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      if (located.fit().noise().trust(i) > 0 || Math.abs(located.distances()[i]) < 1) {
        members.computeIfAbsent(numbers[i], number -> new ArrayList<>()).add(i);
      }
    }
    List<PixelRow> rows = new ArrayList<>();
    members.forEach(
        (number, samples) -> {
          samples.sort(Comparator.comparingDouble(i -> sign * places[i]));
          double[] x = samples.stream().mapToDouble(i -> sign * places[i]).toArray();
          double[] distance = samples.stream().mapToDouble(i -> located.distances()[i]).toArray();
          if (crosses(distance, located.shape().beyond(CLEARANCE))) {
            Curve row = new Curve(x, samples.stream().mapToDouble(i -> values[i]).toArray());
            rows.add(new PixelRow(number, row, new Curve(distance, x).at(0)));
          }
        });
    if (rows.size() < MIN_ROWS) {
      throw new AcuityException(
          "Too few rows cross the whole feature for this method. Widen the ROI, or use the fit method.");
    }
    return new CrossingRows(rows, upright ? located.roi().width() : located.roi().height());
  }

  private static boolean crosses(double[] distance, double clearance) {
    if (distance[0] > -clearance || distance[distance.length - 1] < clearance) {
      return false;
    }
    int before = Curve.interval(distance, 0);
    return distance[before + 1] - distance[before] < 1.2;
  }

  /** The least-squares line through a position in each row. */
  CrossingLine align(ToDoubleFunction<PixelRow> position) {
    SimpleRegression line = new SimpleRegression();
    rows.forEach(row -> line.addData(row.number(), position.applyAsDouble(row)));
    return new CrossingLine(line.getIntercept(), line.getSlope());
  }

  /** The mean distance of a line from the located feature. */
  double offset(CrossingLine line) {
    return line.pitch()
        * rows.stream().mapToDouble(row -> line.at(row) - row.crossing()).average().orElseThrow();
  }

  /** Every value against its distance from a line along the normal, in no order. */
  Curve merge(CrossingLine line) {
    int size = rows.stream().mapToInt(row -> row.values().size()).sum();
    double[] distances = new double[size];
    double[] values = new double[size];
    double pitch = line.pitch();
    int next = 0;
    for (PixelRow row : rows) {
      for (int i = 0; i < row.values().size(); i++) {
        distances[next] = (row.values().x(i) - line.at(row)) * pitch;
        values[next++] = row.values().y(i);
      }
    }
    return new Curve(distances, values);
  }

  /** The rows that span about this much round the middle. */
  CrossingRows middle(double span) {
    double centre = (rows.get(0).number() + rows.get(rows.size() - 1).number()) / 2.0;
    return new CrossingRows(
        rows.stream().filter(row -> Math.abs(row.number() - centre) <= span / 2).toList(), length);
  }

  /** These rows as another set of rows of the same samples has them. */
  CrossingRows withValuesOf(CrossingRows other) {
    Set<Integer> numbers = rows.stream().map(PixelRow::number).collect(Collectors.toSet());
    return new CrossingRows(
        other.rows.stream().filter(row -> numbers.contains(row.number())).toList(), length);
  }

  /** These rows less one of so many runs of neighbours. */
  CrossingRows without(int run, int runs) {
    return new CrossingRows(
        IntStream.range(0, rows.size())
            .filter(i -> (int) ((i + 0.5) * runs / rows.size()) != run)
            .mapToObj(rows::get)
            .toList(),
        length);
  }
}
