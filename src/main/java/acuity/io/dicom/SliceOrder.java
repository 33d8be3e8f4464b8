package acuity.io.dicom;

import acuity.image.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Frames arranged as a stack, in which slices vary faster than time.
 *
 * @param times how often each position is repeated, as in a dynamic or multi-echo series
 * @param spacing the distance between slices in mm, or 0 if it is unknown
 */
record SliceOrder(List<DicomFrame> frames, int times, double spacing) {
  /** Positions closer than this, in mm, are the same. */
  private static final double SAME_POSITION = 1e-3;

  /** The rounding of positions in a header, in mm, and as a fraction of the spacing. */
  private static final double STEP_TOLERANCE = 0.011;

  private static final double COSINE_TOLERANCE = 1e-3;

  /** The frames of one file, which keep their order. */
  static SliceOrder asStored(String name, List<DicomFrame> frames, List<String> warnings) {
    return new SliceOrder(frames, 1, spacing(name, frames, warnings));
  }

  /** The frames of a series by rising position, or by instance number if they have none. */
  static SliceOrder sorted(String name, List<DicomFrame> frames, List<String> warnings) {
    List<DicomFrame> numbered =
        frames.stream()
            .sorted(
                Comparator.comparingDouble(
                    frame -> frame.file().attributes().hint(DicomTag.INSTANCE_NUMBER, 0)))
            .toList();
    double[] depths = depths(numbered);
    List<List<Integer>> positions = byPosition(depths);
    if (positions.isEmpty() || positions.stream().map(List::size).distinct().count() > 1) {
      warnings.add(
          "The positions in " + name + " do not make a stack. It is sorted by instance number.");
      return new SliceOrder(numbered, 1, 0);
    }
    int times = positions.get(0).size();
    List<DicomFrame> stack = new ArrayList<>();
    for (int time = 0; time < times; time++) {
      for (List<Integer> position : positions) {
        stack.add(numbered.get(position.get(time)));
      }
    }
    return new SliceOrder(
        stack, times, spacing(name, stack.subList(0, positions.size()), warnings));
  }

  /** The indices of the frames at each position, with both in rising order. */
  private static List<List<Integer>> byPosition(double[] depths) {
    List<List<Integer>> positions = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    for (int i :
        IntStream.range(0, depths.length)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> depths[index]))
            .toList()) {
      if (depths[i] - last > SAME_POSITION) {
        positions.add(new ArrayList<>());
        last = depths[i];
      }
      positions.get(positions.size() - 1).add(i);
    }
    positions.forEach(indices -> indices.sort(Comparator.naturalOrder()));
    return positions;
  }

  /** The spacing that the positions show, or failing them, that which the header states. */
  private static double spacing(String name, List<DicomFrame> slices, List<String> warnings) {
    double[] depths = depths(slices);
    if (depths.length < 2) {
      DicomAttributes first = slices.get(0).attributes();
      return Math.abs(
          first.hint(DicomTag.SPACING_BETWEEN_SLICES, first.hint(DicomTag.SLICE_THICKNESS, 0)));
    }
    double[] steps = new double[depths.length - 1];
    Arrays.setAll(steps, i -> depths[i + 1] - depths[i]);
    Arrays.sort(steps);
    double median = Math.abs(steps[(steps.length - 1) / 2]);
    if (steps[steps.length - 1] - steps[0] <= STEP_TOLERANCE * Math.max(1, median)) {
      // Rounded to a nanometre, which drops the dust of the subtraction.
      return Math.rint(1e6 * Math.abs(depths[steps.length] - depths[0]) / steps.length) / 1e6;
    }
    warnings.add(
        "The slices of "
            + name
            + " are unevenly spaced, from "
            + NumberText.rounded(steps[0], 4)
            + " to "
            + NumberText.rounded(steps[steps.length - 1], 4)
            + " mm, so some may be missing. The median spacing is used.");
    return median;
  }

  /** Each frame's position along the normal in mm, or none unless all are placed and parallel. */
  private static double[] depths(List<DicomFrame> frames) {
    double[] axes = frames.get(0).attributes().numbers(DicomTag.ORIENTATION);
    double[] depths = new double[frames.size()];
    for (int i = 0; i < depths.length; i++) {
      DicomAttributes attributes = frames.get(i).attributes();
      double[] own = attributes.numbers(DicomTag.ORIENTATION);
      double[] corner = attributes.numbers(DicomTag.POSITION);
      if (own.length != 6
          || corner.length != 3
          || IntStream.range(0, 6).anyMatch(k -> Math.abs(own[k] - axes[k]) > COSINE_TOLERANCE)) {
        return new double[0];
      }
      // The normal is the cross product of the directions of a row and of a column.
      depths[i] =
          corner[0] * (axes[1] * axes[5] - axes[2] * axes[4])
              + corner[1] * (axes[2] * axes[3] - axes[0] * axes[5])
              + corner[2] * (axes[0] * axes[4] - axes[1] * axes[3]);
    }
    return Arrays.stream(depths).allMatch(Double::isFinite) ? depths : new double[0];
  }
}
