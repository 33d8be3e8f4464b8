package acuity.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One edge or line that has been found and has passed the refusals, as every method receives it.
 *
 * @param patch the raw pixels
 * @param samples those of them that the arrays here describe, in the same order
 * @param course where the feature runs in the patch; an edge rises along its normal
 * @param regression the general model, linearised about {@code fit}
 */
record Located(
    Patch patch, Samples samples, Course course, Sides sides, Regression regression, Fit fit) {
  private static final int MAX_POINTS = 5000;

  Shape shape() {
    return regression.basis().shape();
  }

  Feature feature() {
    return shape().feature();
  }

  /** The signed distance of each sample from the feature. Not to be changed. */
  double[] distances() {
    return regression.distances();
  }

  /**
   * Each sample with the background and the lighting taken out: an edge goes from 0 to 1, and a
   * line, bright or dark, from 0 to about 1.
   */
  double[] levels() {
    Curve profile = profile();
    double[] levels = new double[samples.size()];
    Arrays.setAll(
        levels, i -> profile.at(distances()[i]) + fit.residuals()[i] / fit.coefficients()[0]);
    return levels;
  }

  /** The located profile against distance, in the units of {@link #levels()}. */
  Curve profile() {
    Basis basis = regression.basis();
    double[] heights = basis.profile(fit.coefficients());
    return new Curve(
        basis.nodes(), Arrays.stream(heights).map(h -> h / fit.coefficients()[0]).toArray());
  }

  /** The height of the edge or line, in the units of the samples. */
  double contrast() {
    return feature() == Feature.EDGE
        ? fit.coefficients()[0]
        : Arrays.stream(regression.basis().profile(fit.coefficients())).max().orElseThrow();
  }

  /** The widest gap between the distances of the pixels nearest the feature. */
  double phaseGap() {
    double[] near = Arrays.stream(distances()).filter(d -> Math.abs(d) < 1.5).sorted().toArray();
    double gap = 0;
    for (int i = 1; i < near.length; i++) {
      gap = Math.max(gap, near[i] - near[i - 1]);
    }
    return gap;
  }

  double cnr() {
    return Math.min(1 / Noise.FLOOR, contrast() / fit.noise().sd());
  }

  /**
   * The levels between two distances in order of distance, without outliers, thinned for a plot.
   */
  Curve points(double from, double to) {
    double[] distances = distances();
    double[] levels = levels();
    int[] near =
        IntStream.range(0, distances.length)
            .filter(i -> distances[i] >= from && distances[i] <= to && fit.noise().trust(i) > 0)
            .toArray();
    int count = Math.min(MAX_POINTS, near.length);
    int[] kept =
        IntStream.range(0, count)
            .mapToObj(i -> near[(int) ((long) i * near.length / count)])
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Curve(
        Arrays.stream(kept).mapToDouble(i -> distances[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> levels[i]).toArray());
  }
}
