package acuity.design;

import static acuity.design.MatrixExpressions.norm;
import static acuity.design.MatrixExpressions.plus;
import static acuity.design.MatrixExpressions.row;
import static acuity.design.MatrixExpressions.scaled;
import static acuity.design.MatrixExpressions.times;
import static acuity.design.MatrixExpressions.timesTransposed;

import acuity.filter.Kernel;
import acuity.psf.Lsf;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The eigenproblem of McGillem and Chu: the symmetric filter p with the least pᵀAp / pᵀBp, where B
 * gives the energy of the composite PSF and A a cost, such as its second moment plus the noise.
 *
 * <p>The unknowns are combinations of p₀ to pₙ (their §4) that pass uncorrelated noise of variance
 * 1, so the noise matrix N is the identity.
 */
final class GyrationProblem {
  /** A short filter is free in every point. A longer one is a sum of this many cosines or more. */
  private static final int MIN_COSINES = 16;

  /** Cosines per pixel of the filter's half length, which reach 2 cycles per pixel. */
  private static final int COSINES_PER_PIXEL = 4;

  /** With their mirror images, these positions of a source are spread evenly over a pixel. */
  private static final List<Double> OFFSETS = List.of(0.125, 0.375);

  private final Grid grid;
  private final SampledProfile weightGrid;
  private final SampledProfile compositeGrid;

  // Each has a row for each unknown.
  private final DMatrixRMaj points;
  private final DMatrixRMaj weights;
  private final DMatrixRMaj composites;

  /** A column with the sum of each unknown's points. */
  private final DMatrixRMaj sums;

  private final DMatrixRMaj energy;

  /** The points p₋ₙ to pₙ with n = {@code last}, so many per pixel, under a blur of this σ. */
  record Grid(int last, double magnification, double sigma) {
    /** The plain mean of the points, which is as quiet as a filter on this grid gets. */
    FineKernel mean() {
      double[] half = new double[last + 1];
      Arrays.fill(half, 1.0 / (2 * last + 1));
      return new FineKernel(half, magnification);
    }

    private DMatrixRMaj cosines() {
      double wanted = COSINES_PER_PIXEL * last / magnification / Math.max(1, 1.5 * sigma);
      double[][] rows = new double[(int) Math.min(last + 1, Math.max(MIN_COSINES, wanted))][];
      for (int m = 0; m < rows.length; m++) {
        double step = Math.PI * m / (last + 0.5);
        rows[m] = IntStream.rangeClosed(0, last).mapToDouble(i -> Math.cos(step * i)).toArray();
      }
      return new DMatrixRMaj(rows);
    }
  }

  /** A filter that keeps a flat field, with its gain in noise variance. */
  record Solution(
      FineKernel kernel, SampledProfile weights, SampledProfile composite, double noiseGain) {}

  /**
   * Sets up the matrices. A reduction is designed at scale 1, because its low-pass must not be
   * undone.
   *
   * @param source what the filter's weights are convolved with to give the composite
   * @param negligible combinations that pass less than this part of the most noise are left out:
   *     the outputs hardly see them, so they could grow without bound
   */
  GyrationProblem(
      Grid grid,
      double scale,
      Function<SampledProfile, SampledProfile> source,
      double correlation,
      double negligible) {
    this.grid = grid;
    DMatrixRMaj cosines = grid.cosines();
    List<SampledProfile> raw =
        IntStream.range(0, cosines.numRows)
            .mapToObj(m -> new FineKernel(row(cosines, m), grid.magnification()))
            .map(kernel -> SampledProfile.values(kernel, Math.max(1, scale)))
            .toList();
    DMatrixRMaj rawWeights = rows(raw, SampledProfile::values);
    DMatrixRMaj noise = timesTransposed(rawWeights, rows(raw, w -> w.correlated(correlation)));
    DMatrixRMaj whitening = whitening(noise, negligible);
    this.points = times(whitening, cosines);
    this.weights = times(whitening, rawWeights);
    this.weightGrid = raw.get(0);
    SampledProfile blur = source.apply(weightGrid);
    this.compositeGrid = weightGrid.convolve(blur);
    this.composites = times(whitening, rows(raw, w -> w.convolve(blur).values()));
    double[] bothSides = new double[grid.last() + 1];
    Arrays.setAll(bothSides, i -> i == 0 ? 1 : 2);
    this.sums = times(points, new DMatrixRMaj(bothSides));
    this.energy = timesTransposed(composites, composites);
  }

  /**
   * The noise gain that a design holds to its limit. The low-pass of a reduction only lowers it.
   */
  static double noiseDb(Kernel kernel, double scale, double correlation) {
    return SampledProfile.weights(kernel, Math.max(1, scale)).noiseDb(correlation);
  }

  /** The t² of each sample of the composite, which is the weight of its second moment. */
  double[] squaredDistances() {
    return compositeGrid.squaredDistances();
  }

  /** The cost Σ weight · c² of the composite c, scaled to compare with the width's. */
  DMatrixRMaj compositeCost(double[] weight) {
    return scaled(1 / norm(energy), moment(composites, weight));
  }

  /**
   * What the ghosts of aliasing add to the second moment of a point source's outputs, over that of
   * the mean composite, in which they cancel.
   */
  DMatrixRMaj ghostCost(Lsf blur) {
    List<SampledProfile> unknowns =
        IntStream.range(0, weights.numRows)
            .mapToObj(i -> weightGrid.with(row(weights, i)))
            .toList();
    double density = (double) weightGrid.perPixel() * compositeGrid.perPixel() / OFFSETS.size();
    DMatrixRMaj moments =
        OFFSETS.stream()
            .map(offset -> SampledProfile.pixels(blur, offset))
            .map(
                point ->
                    moment(
                        rows(unknowns, w -> w.convolve(point).values()),
                        weightGrid.convolve(point).squaredDistances()))
            .reduce((a, b) -> plus(a, 1, b))
            .orElseThrow();
    return plus(scaled(density / norm(energy), moments), -1, compositeCost(squaredDistances()));
  }

  /** The cost Σ t² w² of the filter's own weights w. */
  DMatrixRMaj widthCost() {
    return moment(weights, weightGrid.squaredDistances());
  }

  /**
   * The filter of least cost within a noise limit, if there is one. The paper's penalty leads to
   * the best ratio of signal to noise, which is a loud band-pass if the noise is correlated or the
   * MTF rises. Where it fails, the penalty is only the noise beyond that of the quietest flat
   * filter.
   */
  Optional<Solution> withinNoise(DMatrixRMaj cost, LagrangeMultiplier multiplier) {
    DMatrixRMaj noise = CommonOps_DDRM.identity(sums.numRows);
    DMatrixRMaj beyondQuietest =
        plus(noise, -1 / CommonOps_DDRM.dot(sums, sums), timesTransposed(sums, sums));
    return Stream.of(noise, beyondQuietest)
        .map(penalty -> scaled(norm(cost), penalty))
        .map(
            penalty ->
                multiplier.least(
                    lambda -> Optional.of(solve(plus(cost, lambda, penalty))), Solution::noiseGain))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * Solves Ap = λ₁Bp for the least λ₁. B is nearly singular under a wide blur, so this factors A as
   * LLᵀ and finds the greatest eigenvalue 1/λ₁ of L⁻¹BL⁻ᵀ.
   */
  private Solution solve(DMatrixRMaj cost) {
    DMatrixRMaj inverse = cost.copy();
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(inverse)) {
      throw new IllegalStateException("The cost of a filter's design is not positive definite");
    }
    TriangularSolver_DDRM.invertLower(inverse.data, inverse.numRows);
    DMatrixRMaj reciprocal = timesTransposed(times(inverse, energy), inverse);
    DMatrixRMaj best = times(Eigenpair.of(reciprocal).get(0).vector(), inverse);
    DMatrixRMaj flat = scaled(1 / times(best, sums).get(0), best);
    return new Solution(
        new FineKernel(times(flat, points).data, grid.magnification()),
        weightGrid.with(times(flat, weights).data),
        compositeGrid.with(times(flat, composites).data),
        Arrays.stream(flat.data).map(x -> x * x).sum());
  }

  private static DMatrixRMaj whitening(DMatrixRMaj noise, double negligible) {
    List<Eigenpair> gains = Eigenpair.of(noise);
    return new DMatrixRMaj(
        gains.stream()
            .filter(gain -> gain.value() > negligible * gains.get(0).value())
            .map(gain -> scaled(1 / Math.sqrt(gain.value()), gain.vector()).data)
            .toArray(double[][]::new));
  }

  private static DMatrixRMaj moment(DMatrixRMaj rows, double[] weight) {
    DMatrixRMaj products = rows.copy();
    CommonOps_DDRM.multCols(products, weight);
    return timesTransposed(rows, products);
  }

  private static DMatrixRMaj rows(
      List<SampledProfile> profiles, Function<SampledProfile, double[]> row) {
    return new DMatrixRMaj(profiles.stream().map(row).toArray(double[][]::new));
  }
}
