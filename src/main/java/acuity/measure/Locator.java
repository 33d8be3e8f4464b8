package acuity.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Finds the one edge or line in a patch: roughly from its projection, then by reweighted
 * Gauss–Newton steps over all pixels, first under a Gaussian blur and then under any blur.
 */
final class Locator {
  private static final int MAX_GAUSSIAN_STEPS = 10;
  private static final int MAX_GENERAL_STEPS = 6;
  private static final double MIN_SIGMA = 0.2;

  /** The amplitude of every effect while locating: enough to leave no misfit in the residuals. */
  private static final double GENEROUS = 0.2;

  private final Samples samples;
  private Course course;
  private Shape shape;
  private Noise noise;

  /** One Gauss–Newton step: what it solved, and how far it moved the course, in σ. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(double[] coefficients, double movement) {}

  private Locator(Patch patch, Course rough, Sketch sketch) {
    Template template = sketch.template();
    boolean falls = sketch.feature() == Feature.EDGE && sketch.contrast() < 0;
    double contrast = falls ? -sketch.contrast() : sketch.contrast();
    double level = template.level() - (falls ? contrast : 0);
    samples = Samples.of(patch, rough, level, contrast);
    shape = new Shape(sketch.feature(), sketch.sigma(), sketch.width());
    course = span(rough, template.centre(), falls ? -1 : 1);
    double[] residuals = samples.distances(rough);
    Arrays.setAll(
        residuals, i -> samples.value()[i] - (template.valueAt(residuals[i]) - level) / contrast);
    noise = new Noise(shape, samples.distances(course), residuals, samples.quantum());
  }

  static Located locate(Patch patch, MeasureOptions options) {
    float[][] clean = patch.despeckled();
    Course rough = Direction.find(clean);
    Locator locator = new Locator(patch, rough, Sketch.of(Projection.of(clean, rough), options));
    locator.fitGaussian();
    Located located = locator.fitAnyBlur(patch);
    Refusals.check(located);
    return located;
  }

  /**
   * The straight course at an offset from the rough one, as far as it runs through valid pixels.
   */
  private Course span(Course rough, double offset, int sign) {
    DoubleSummaryStatistics along = new DoubleSummaryStatistics();
    for (int i = 0; i < samples.size(); i++) {
      if (Math.abs(rough.across(samples.column()[i], samples.row()[i]) - offset) < 1) {
        along.accept(rough.along(samples.column()[i], samples.row()[i]));
      }
    }
    Refusals.checkLength(along.getCount() / 2.0);
    double length = along.getMax() - along.getMin();
    double middle = along.getMin() + length / 2;
    int degree = (int) Math.min(6, 2 + length / 40);
    return new Course(
        rough.x() + offset * rough.normalX() - middle * rough.normalY(),
        rough.y() + offset * rough.normalY() + middle * rough.normalX(),
        sign * rough.normalX(),
        sign * rough.normalY(),
        length / 2,
        new double[degree + 1]);
  }

  /** Goes on while the noise falls too, which it does as foreign objects lose their weight. */
  private void fitGaussian() {
    double sd = noise.sd();
    double extent = Sides.of(samples.distances(course)).extent();
    for (int i = 0; i < MAX_GAUSSIAN_STEPS; i++) {
      Step step = step(new Basis(shape, Terms.gaussian(shape.sigma()), extent), new double[] {1});
      double[] coefficients = step.coefficients();
      double widening =
          Math.max(-0.5, Math.min(0.5, Terms.WIDENING * coefficients[1] / coefficients[0]));
      shape =
          shape.withSigma(
              Math.max(MIN_SIGMA, Math.min(extent, shape.sigma() * Math.exp(widening))));
      boolean quieter = noise.sd() < 0.9 * sd;
      sd = noise.sd();
      if (Math.abs(widening) < 0.05 && step.movement() < 0.2 && !quieter) {
        return;
      }
    }
  }

  private Located fitAnyBlur(Patch patch) {
    Sides sides = Sides.of(samples.distances(course));
    Refusals.checkSides(sides, shape);
    Basis basis =
        new Basis(
            shape, Terms.all(shape.sigma(), sides.wider() - shape.width() / 2), sides.extent());
    Step step = step(basis, new double[] {1});
    for (int i = 1; i < MAX_GENERAL_STEPS && step.movement() > 0.02; i++) {
      step = step(basis, step.coefficients());
    }
    Regression regression = new Regression(samples, course, basis, step.coefficients());
    double[] weights = noise.weights();
    Correlation correlation =
        Correlation.of(regression, noise.residuals(), weights, 2 * course.halfLength());
    double[] correlated = correlation.lower(weights, regression);
    ModelAverage.Moments moments =
        ModelAverage.of(regression.equations(correlated), basis.terms().size());
    double[] residuals = regression.residuals(checked(moments.mean()));
    Fit fit = new Fit(moments.mean(), moments.covariance(), residuals, noise, correlation);
    return new Located(patch, samples, course, sides, regression, fit);
  }

  /** The course follows the best symmetric blur, since a lopsided one could lie anywhere. */
  private Step step(Basis basis, double[] present) {
    Regression regression = new Regression(samples, course, basis, present);
    Equations equations = regression.equations(noise.weights());
    double[] coefficients =
        checked(equations.solve(effect -> effect.isSymmetric() ? GENEROUS : 0).mean());
    double[] residuals = regression.residuals(equations.solve(effect -> GENEROUS).mean());
    noise = new Noise(shape, regression.distances(), residuals, samples.quantum());
    Course correction = regression.correction(coefficients);
    double gain = present[0] / coefficients[0];
    double[] bend = course.bend().clone();
    Arrays.setAll(bend, power -> bend[power] + gain * correction.bend()[power]);
    course = course.withBend(bend);
    double movement =
        Arrays.stream(Curve.range(-1, 1, 8))
            .map(t -> Math.abs(correction.offset(t)))
            .max()
            .orElseThrow();
    return new Step(coefficients, movement / shape.sigma());
  }

  /** Refuses a solution in which the feature has faded away. */
  private static double[] checked(double[] coefficients) {
    if (!(coefficients[0] > 0.1)) {
      throw Refusals.noFeature();
    }
    return coefficients;
  }
}
