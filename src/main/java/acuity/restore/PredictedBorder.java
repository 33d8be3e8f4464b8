package acuity.restore;

import acuity.filter.Stencil;
import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Continues a blurred image beyond its border, by the best linear prediction along each row and
 * then each column (ordinary kriging). A mirror would leave a kink that no blurred scene has, and a
 * deconvolution would spread that far into the image as ripples.
 */
final class PredictedBorder {
  /** The scene's power falls as 1/f² beyond this frequency, in cycles per pixel. */
  private static final double CORNER = 0.02;

  /** The frequency at which the noise-to-signal ratio is that of the filter. */
  private static final double RATIO_AT = 0.3;

  /** A lower ratio would make the prediction swing. */
  private static final double LEAST_RATIO = 1e-4;

  /** The range of how many pixels a prediction rests on. */
  private static final int LEAST_KNOWN = 32;

  private static final int MOST_KNOWN = 128;
  private static final int FREQUENCIES = 1024;

  /** As [distance beyond the border − 1][distance inside it]. Each row sums to 1. */
  private final double[][] weights;

  private final int margin;
  private final int known;
  private final int length;

  /** For an axis of this length, along which the blur is that of a stencil along x. */
  private PredictedBorder(Stencil blur, double ratio, int length, int margin) {
    this.length = length;
    this.margin = margin;
    known = Math.min(length, Math.max(LEAST_KNOWN, Math.min(MOST_KNOWN, 4 * blur.radiusX())));
    weights = margin == 0 ? new double[0][] : solved(covariances(blur, ratio));
  }

  /** Applies a filter to the image with so many more pixels on each side, and cuts them off. */
  static Plane filtered(
      Plane image,
      Stencil blur,
      double ratio,
      int marginX,
      int marginY,
      UnaryOperator<Plane> filter) {
    Stencil transposed = new Stencil(blur.radiusY(), blur.radiusX(), (dx, dy) -> blur.at(dy, dx));
    Plane wider = new PredictedBorder(blur, ratio, image.width(), marginX).wider(image);
    Plane continued = new PredictedBorder(transposed, ratio, image.height(), marginY).taller(wider);
    return Planes.crop(
        filter.apply(continued), new Box(marginX, marginY, image.width(), image.height()));
  }

  /** Those of pixels 0, 1, 2 and so on apart, noise included. */
  private double[] covariances(Stencil blur, double ratio) {
    DoubleFunction<Complex> transfer = blur.alongX();
    double[] covariances = new double[known + margin];
    covariances[0] = Math.max(LEAST_RATIO, ratio);
    for (int i = 0; i < FREQUENCIES; i++) {
      double u = (i + 0.5) / 2 / FREQUENCIES;
      double power = Math.pow(RATIO_AT * transfer.apply(u).abs(), 2) / (u * u + CORNER * CORNER);
      for (int lag = 0; lag < covariances.length; lag++) {
        covariances[lag] += power * Math.cos(2 * Math.PI * u * lag) / FREQUENCIES;
      }
    }
    return covariances;
  }

  private double[][] solved(double[] covariances) {
    DMatrixRMaj among = new DMatrixRMaj(known + 1, known + 1);
    DMatrixRMaj wanted = new DMatrixRMaj(known + 1, margin);
    among.fill(1);
    among.set(known, known, 0);
    wanted.fill(1);
    for (int i = 0; i < known; i++) {
      for (int j = 0; j < known; j++) {
        among.set(i, j, covariances[Math.abs(i - j)]);
      }
      for (int beyond = 0; beyond < margin; beyond++) {
        wanted.set(i, beyond, covariances[i + beyond + 1]);
      }
    }
    DMatrixRMaj solution = wanted.createLike();
    if (!CommonOps_DDRM.solve(among, wanted, solution)) {
      throw new IllegalStateException("The kriging equations are singular.");
    }
    double[][] result = new double[margin][];
    Arrays.setAll(result, beyond -> CommonOps_DDRM.extractColumn(solution, beyond, null).data);
    return result;
  }

  private Plane wider(Plane image) {
    return Planes.of(
        length + 2 * margin,
        image.height(),
        box -> {
          int first = box.x() - margin;
          int from = firstNeeded(first, box.width());
          float[] line = new float[endNeeded(first, box.width()) - from];
          Plane.Rows source = image.rows(new Box(from, box.y(), line.length, box.height()));
          return (y, row) -> {
            source.read(y, line);
            for (int x = 0; x < box.width(); x++) {
              int at = first + x;
              row[x] = isInside(at) ? line[at - from] : predicted(at, i -> line[i - from]);
            }
          };
        });
  }

  private Plane taller(Plane image) {
    return Planes.of(
        image.width(),
        length + 2 * margin,
        box -> {
          int from = firstNeeded(box.y() - margin, box.height());
          int end = endNeeded(box.y() - margin, box.height());
          Plane.Rows source = image.rows(new Box(box.x(), from, box.width(), end - from));
          float[][] rim = new float[2 * known][];
          return (y, row) -> {
            int at = y - margin;
            if (isInside(at)) {
              source.read(at, row);
              return;
            }
            int top = at < 0 ? 0 : length - known;
            int slot = at < 0 ? 0 : known;
            for (int i = 0; i < known && rim[slot + i] == null; i++) {
              rim[slot + i] = new float[box.width()];
              source.read(top + i, rim[slot + i]);
            }
            for (int x = 0; x < box.width(); x++) {
              int column = x;
              row[x] = predicted(at, i -> rim[slot + i - top][column]);
            }
          };
        });
  }

  private boolean isInside(int position) {
    return position >= 0 && position < length;
  }

  /** The first pixel that so many positions from {@code first} on need. */
  private int firstNeeded(int first, int count) {
    return Math.max(0, first + count > length ? Math.min(first, length - known) : first);
  }

  private int endNeeded(int first, int count) {
    return Math.min(length, first < 0 ? Math.max(first + count, known) : first + count);
  }

  /** The value at a position outside. Near a gap, the pixel at the border is repeated instead. */
  private float predicted(int position, IntToDoubleFunction pixel) {
    int border = position < 0 ? 0 : length - 1;
    int inwards = position < 0 ? 1 : -1;
    double[] own = weights[Math.abs(position - border) - 1];
    double nearest = pixel.applyAsDouble(border);
    double change = 0;
    for (int i = 1; i < known; i++) {
      change += own[i] * (pixel.applyAsDouble(border + inwards * i) - nearest);
    }
    return (float) (Double.isFinite(change) ? nearest + change : nearest);
  }
}
