package acuity.measure.fit;

import acuity.measure.locate.FeatureShape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The profile that each term gives to an edge or a line, tabulated at nodes that crowd where the
 * profile is steep. A pixel then touches two nodes instead of every term.
 */
public final class EsfBasis {
  private static final int NODES_PER_SIGMA = 12;

  private final FeatureShape shape;
  private final List<EsfTerm> terms;
  private final double[] nodes;
  private final DMatrixRMaj table;

  /** Covers distances up to {@code extent} on both sides. */
  public EsfBasis(FeatureShape shape, List<EsfTerm> terms, double extent) {
    this.shape = shape;
    this.terms = terms;
    this.nodes = nodes(shape, extent);
    this.table = new DMatrixRMaj(nodes.length, terms.size());
    for (int k = 0; k < terms.size(); k++) {
      tabulate(k);
    }
  }

  private static double[] nodes(FeatureShape shape, double extent) {
    DoubleStream.Builder both = DoubleStream.builder().add(0);
    for (double x = 0; x < extent; ) {
      x += (shape.sigma() + Math.abs(x - shape.width() / 2) / 3) / NODES_PER_SIGMA;
      both.add(x).add(-x);
    }
    return both.build().sorted().toArray();
  }

  /** Each value is lowered by h²f″/12, which makes linear interpolation right on average. */
  private void tabulate(int k) {
    double[] f = new double[nodes.length];
    for (int j = 0; j < f.length; j++) {
      f[j] = shape.profile(terms.get(k), nodes[j]);
      table.set(j, k, f[j]);
    }
    for (int j = 1; j < f.length - 1; j++) {
      double before = nodes[j] - nodes[j - 1];
      double after = nodes[j + 1] - nodes[j];
      double kink = (f[j + 1] - f[j]) / after - (f[j] - f[j - 1]) / before;
      table.add(j, k, -kink * before * after / (6 * (before + after)));
    }
  }

  public FeatureShape shape() {
    return shape;
  }

  public List<EsfTerm> terms() {
    return terms;
  }

  public double[] nodes() {
    return nodes;
  }

  /** A row for each node and a column for each term. */
  DMatrixRMaj table() {
    return table;
  }

  /** The profile at the nodes, from the leading coefficients; those that are missing are 0. */
  public double[] profile(double[] coefficients) {
    DMatrixRMaj column =
        DMatrixRMaj.wrap(terms.size(), 1, Arrays.copyOf(coefficients, terms.size()));
    return CommonOps_DDRM.mult(table, column, null).data;
  }
}
