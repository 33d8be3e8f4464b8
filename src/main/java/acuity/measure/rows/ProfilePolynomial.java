package acuity.measure.rows;

import acuity.measure.Curve;
import acuity.measure.Feature;
import acuity.measure.MeasurementRefusals;
import acuity.measure.locate.FeatureShape;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A polynomial of 15 Legendre terms, fitted within {@code reach} pixels of a feature. It is the ESF
 * of an edge, and the LSF of a line. A line's known width is a box in the model.
 */
record ProfilePolynomial(FeatureShape shape, double reach, PolynomialFunction polynomial) {
  private static final int TERMS = 15;

  private static final PolynomialFunction[] LEGENDRE =
      IntStream.range(0, TERMS)
          .mapToObj(PolynomialsUtils::createLegendrePolynomial)
          .toArray(PolynomialFunction[]::new);

  private static final PolynomialFunction[] INTEGRALS =
      Arrays.stream(LEGENDRE).map(ProfilePolynomial::integral).toArray(PolynomialFunction[]::new);

  /** Fits the points within reach by least squares. */
  static ProfilePolynomial fit(FeatureShape shape, double reach, Curve pixels) {
    int[] near =
        IntStream.range(0, pixels.size())
            .filter(i -> Math.abs(pixels.x(i)) <= reach + shape.width() / 2 + 1e-9)
            .toArray();
    DMatrixRMaj design = new DMatrixRMaj(near.length, TERMS);
    DMatrixRMaj values = new DMatrixRMaj(design.numRows, 1);
    for (int row = 0; row < design.numRows; row++) {
      values.set(row, pixels.y(near[row]));
      for (int k = 0; k < TERMS; k++) {
        design.set(row, k, seen(shape, reach, LEGENDRE[k], INTEGRALS[k], pixels.x(near[row])));
      }
    }
    DMatrixRMaj coefficients = new DMatrixRMaj(TERMS, 1);
    if (design.numRows < TERMS || !CommonOps_DDRM.solve(design, values, coefficients)) {
      throw MeasurementRefusals.tooFewPixels();
    }
    PolynomialFunction sum = new PolynomialFunction(new double[1]);
    for (int k = 0; k < TERMS; k++) {
      sum =
          sum.add(LEGENDRE[k].multiply(new PolynomialFunction(new double[] {coefficients.get(k)})));
    }
    return new ProfilePolynomial(shape, reach, sum);
  }

  /** The fitted profile, as the pixels show it. */
  Curve profile(double[] distances) {
    PolynomialFunction integral = integral(polynomial);
    return Curve.of(distances, distance -> seen(shape, reach, polynomial, integral, distance));
  }

  /** The LSF, to any scale, against the distance over {@code reach}. */
  PolynomialFunction lsf() {
    return shape.feature() == Feature.EDGE ? polynomial.polynomialDerivative() : polynomial;
  }

  /** A polynomial's value, or its mean over the width of a line with 0 beyond the reach. */
  private static double seen(
      FeatureShape shape,
      double reach,
      PolynomialFunction f,
      PolynomialFunction integral,
      double distance) {
    if (shape.width() == 0) {
      return f.value(distance / reach);
    }
    double from = Math.max(-1, (distance - shape.width() / 2) / reach);
    double to = Math.min(1, (distance + shape.width() / 2) / reach);
    return (integral.value(to) - integral.value(from)) * reach / shape.width();
  }

  private static PolynomialFunction integral(PolynomialFunction f) {
    double[] powers = f.getCoefficients();
    double[] raised = new double[powers.length + 1];
    Arrays.setAll(raised, power -> power == 0 ? 0 : powers[power - 1] / power);
    return new PolynomialFunction(raised);
  }
}
