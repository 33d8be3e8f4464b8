package acuity.design;

import acuity.filter.Kernel;
import acuity.psf.Lsf;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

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
  private final RealMatrix points;
  private final RealMatrix weights;
  private final RealMatrix composites;

  private final RealVector sums;
  private final RealMatrix energy;

  /** The points p₋ₙ to pₙ with n = {@code last}, so many per pixel, under a blur of this σ. */
  record Grid(int last, double magnification, double sigma) {
    /** The plain mean of the points, which is as quiet as a filter on this grid gets. */
    FineKernel mean() {
      double[] half = new double[last + 1];
      Arrays.fill(half, 1.0 / (2 * last + 1));
      return new FineKernel(half, magnification);
    }

    private RealMatrix cosines() {
      double wanted = COSINES_PER_PIXEL * last / magnification / Math.max(1, 1.5 * sigma);
      double[][] rows = new double[(int) Math.min(last + 1, Math.max(MIN_COSINES, wanted))][];
      for (int m = 0; m < rows.length; m++) {
        double step = Math.PI * m / (last + 0.5);
        rows[m] = IntStream.rangeClosed(0, last).mapToDouble(i -> Math.cos(step * i)).toArray();
      }
      return new Array2DRowRealMatrix(rows, false);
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
    RealMatrix cosines = grid.cosines();
    List<SampledProfile> raw =
        Arrays.stream(cosines.getData())
            .map(half -> new FineKernel(half, grid.magnification()))
            .map(kernel -> SampledProfile.values(kernel, Math.max(1, scale)))
            .toList();
    RealMatrix rawWeights = rows(raw, SampledProfile::values);
    RealMatrix noise = rawWeights.multiply(rows(raw, w -> w.correlated(correlation)).transpose());
    RealMatrix whitening = whitening(noise, negligible);
    this.points = whitening.multiply(cosines);
    this.weights = whitening.multiply(rawWeights);
    this.weightGrid = raw.get(0);
    SampledProfile blur = source.apply(weightGrid);
    this.compositeGrid = weightGrid.convolve(blur);
    this.composites = whitening.multiply(rows(raw, w -> w.convolve(blur).values()));
    double[] bothSides = new double[grid.last() + 1];
    Arrays.setAll(bothSides, i -> i == 0 ? 1 : 2);
    this.sums = points.operate(MatrixUtils.createRealVector(bothSides));
    this.energy = composites.multiply(composites.transpose());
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
  RealMatrix compositeCost(double[] weight) {
    return moment(composites, weight).scalarMultiply(1 / energy.getNorm());
  }

  /**
   * What the ghosts of aliasing add to the second moment of a point source's outputs, over that of
   * the mean composite, in which they cancel.
   */
  RealMatrix ghostCost(Lsf blur) {
    List<SampledProfile> unknowns = Arrays.stream(weights.getData()).map(weightGrid::with).toList();
    double density = (double) weightGrid.perPixel() * compositeGrid.perPixel() / OFFSETS.size();
    return OFFSETS.stream()
        .map(offset -> SampledProfile.pixels(blur, offset))
        .map(
            point ->
                moment(
                    rows(unknowns, w -> w.convolve(point).values()),
                    weightGrid.convolve(point).squaredDistances()))
        .reduce(RealMatrix::add)
        .orElseThrow()
        .scalarMultiply(density / energy.getNorm())
        .subtract(compositeCost(squaredDistances()));
  }

  /** The cost Σ t² w² of the filter's own weights w. */
  RealMatrix widthCost() {
    return moment(weights, weightGrid.squaredDistances());
  }

  /**
   * The filter of least cost within a noise limit, if there is one. The paper's penalty leads to
   * the best ratio of signal to noise, which is a loud band-pass if the noise is correlated or the
   * MTF rises. Where it fails, the penalty is only the noise beyond that of the quietest flat
   * filter.
   */
  Optional<Solution> withinNoise(RealMatrix cost, LagrangeMultiplier multiplier) {
    RealMatrix noise = MatrixUtils.createRealIdentityMatrix(sums.getDimension());
    RealVector quietest = sums.unitVector();
    return Stream.of(noise, noise.subtract(quietest.outerProduct(quietest)))
        .map(penalty -> penalty.scalarMultiply(cost.getNorm()))
        .map(
            penalty ->
                multiplier.least(
                    lambda -> Optional.of(solve(cost.add(penalty.scalarMultiply(lambda)))),
                    Solution::noiseGain))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * Solves Ap = λ₁Bp for the least λ₁. B is nearly singular under a wide blur, so this factors A as
   * LLᵀ and finds the greatest eigenvalue 1/λ₁ of L⁻¹BL⁻ᵀ.
   */
  private Solution solve(RealMatrix cost) {
    RealMatrix lower = new CholeskyDecomposition(symmetric(cost), 0, 0).getL();
    RealMatrix inverse = new LUDecomposition(lower, 0).getSolver().getInverse();
    RealMatrix reciprocal = symmetric(inverse.multiply(energy).multiply(inverse.transpose()));
    RealVector best = inverse.preMultiply(new EigenDecomposition(reciprocal).getEigenvector(0));
    double[] flat = best.mapDivide(best.dotProduct(sums)).toArray();
    return new Solution(
        new FineKernel(points.preMultiply(flat), grid.magnification()),
        weightGrid.with(weights.preMultiply(flat)),
        compositeGrid.with(composites.preMultiply(flat)),
        Arrays.stream(flat).map(x -> x * x).sum());
  }

  private static RealMatrix whitening(RealMatrix noise, double negligible) {
    EigenDecomposition eigen = new EigenDecomposition(symmetric(noise));
    double[] gains = eigen.getRealEigenvalues();
    return new Array2DRowRealMatrix(
        IntStream.range(0, gains.length)
            .filter(i -> gains[i] > negligible * gains[0])
            .mapToObj(i -> eigen.getEigenvector(i).mapDivide(Math.sqrt(gains[i])).toArray())
            .toArray(double[][]::new));
  }

  private static RealMatrix moment(RealMatrix rows, double[] weight) {
    double[][] products = rows.getData();
    for (double[] row : products) {
      Arrays.setAll(row, i -> row[i] * weight[i]);
    }
    return rows.multiply(new Array2DRowRealMatrix(products, false).transpose());
  }

  private static RealMatrix rows(
      List<SampledProfile> profiles, Function<SampledProfile, double[]> row) {
    return new Array2DRowRealMatrix(profiles.stream().map(row).toArray(double[][]::new), false);
  }

  /** Removes the rounding errors that would make a matrix look unsymmetric. */
  private static RealMatrix symmetric(RealMatrix matrix) {
    return matrix.add(matrix.transpose()).scalarMultiply(0.5);
  }
}
