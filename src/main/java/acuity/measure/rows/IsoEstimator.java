package acuity.measure.rows;

import acuity.image.AcuityException;
import acuity.measure.Curve;
import acuity.measure.Feature;
import acuity.measure.MeasureOptions;
import acuity.measure.MtfEstimator;
import acuity.measure.ResponseEstimate;
import acuity.measure.SystemResponse;
import acuity.measure.locate.LocatedFeature;
import acuity.measure.rows.CrossingRows.CrossingLine;
import acuity.measure.rows.CrossingRows.PixelRow;
import java.util.stream.IntStream;

/**
 * The {@code iso12233} method, in the steps of Burns's sfrmat3: row centroids, a line through them,
 * bins of a quarter pixel, a central difference, a Hamming window, and the transform corrected for
 * that difference.
 */
public final class IsoEstimator implements MtfEstimator {
  private static final int BINS_PER_PIXEL = 4;
  private static final double MAX_CORRECTION = 10;

  /** The curves reach this many σ from the edge, if the pixels do. */
  private static final double SHOWN = 12;

  /** The shown LSF is cut at this frequency over the FWHM, where a Gaussian's MTF is 1e-7. */
  private static final double CUTOFF = 2.1;

  private static final double MAX_CUTOFF = 1.5;

  private static final String WEAKNESS =
      "ISO 12233 takes the edge as straight and evenly lit, and its window trims long tails.";

  @Override
  public ResponseEstimate estimate(LocatedFeature located, MeasureOptions options) {
    if (located.feature() == Feature.LINE) {
      throw new AcuityException(
          "The ROI holds a line, and ISO 12233 measures edges only. Use the fit or the polynomial method.");
    }
    CrossingRows all = CrossingRows.of(located, located.samples().value());
    CrossingLine line = edge(all);
    RowUncertainty errors = RowUncertainty.of(located, options);
    double cutoff = Math.min(MAX_CUTOFF, CUTOFF / errors.fit().best().fwhm());
    double reach = Math.min(SHOWN * located.shape().sigma(), located.sides().wider());
    double[] shown = Curve.range(-reach, reach, 400);
    Curve levels = bins(CrossingRows.of(located, located.levels()), all.align(PixelRow::crossing));
    return errors.estimate(
        wholeCycles(all, line),
        crossingRows -> response(crossingRows, line, cutoff, shown),
        Curve.of(shown, levels::at),
        WEAKNESS);
  }

  /** The second pass centres each row's window on the line from the first. */
  private static CrossingLine edge(CrossingRows crossingRows) {
    CrossingLine first = crossingRows.align(row -> centroid(row, row.crossing()));
    return crossingRows.align(row -> centroid(row, first.at(row)));
  }

  private static double centroid(PixelRow row, double centre) {
    Curve slope = row.differences();
    double half = Math.max(centre - slope.x(0), slope.x(slope.size() - 1) - centre);
    return slope.centroid(x -> hamming((x - centre) / half));
  }

  /** The rows over which the edge moves by whole pixels, so that each phase counts equally. */
  private static CrossingRows wholeCycles(CrossingRows crossingRows, CrossingLine line) {
    double slope = Math.abs(line.slope());
    int span =
        crossingRows.rows().get(crossingRows.rows().size() - 1).number()
            - crossingRows.rows().get(0).number()
            + 1;
    CrossingRows whole = crossingRows.middle(Math.floor(span * slope) / slope);
    return 2 * whole.rows().size() > crossingRows.rows().size() ? whole : crossingRows;
  }

  /** The mean of each bin that holds a pixel, against the distance of its centre. */
  private static Curve bins(CrossingRows crossingRows, CrossingLine line) {
    Curve merged = crossingRows.merge(line);
    double step = line.pitch() / BINS_PER_PIXEL;
    int half = BINS_PER_PIXEL * crossingRows.length() / 2;
    double[] sum = new double[2 * half];
    int[] count = new int[2 * half];
    for (int i = 0; i < merged.size(); i++) {
      int bin = half + (int) Math.floor(merged.x(i) / step);
      if (bin >= 0 && bin < sum.length) {
        sum[bin] += merged.y(i);
        count[bin]++;
      }
    }
    int[] filled = IntStream.range(0, sum.length).filter(bin -> count[bin] > 0).toArray();
    return new Curve(
        IntStream.of(filled).mapToDouble(bin -> (bin - half + 0.5) * step).toArray(),
        IntStream.of(filled).mapToDouble(bin -> sum[bin] / count[bin]).toArray());
  }

  private static SystemResponse response(
      CrossingRows crossingRows, CrossingLine line, double cutoff, double[] shown) {
    Curve bins = bins(crossingRows, line);
    double step = line.pitch() / BINS_PER_PIXEL;
    int count = BINS_PER_PIXEL * crossingRows.length();
    double half = (count - 1) * step / 2;
    Curve windowed =
        Curve.of(
            Curve.range(-half, half, count - 1),
            x -> (bins.at(x + step) - bins.at(x - step)) * hamming(x / half));
    LsfSpectrum spectrum = new LsfSpectrum(windowed, u -> correction(2 * Math.PI * u * step));
    Curve lsf = spectrum.lsf(cutoff);
    Curve esf = LsfSpectrum.integral(lsf);
    return new SystemResponse(spectrum.mtf(), Curve.of(shown, esf::at), Curve.of(shown, lsf::at));
  }

  /** Undoes a central difference, which passes sin(phase)/phase of a true derivative. */
  private static double correction(double phase) {
    return phase == 0 ? 1 : Math.min(MAX_CORRECTION, phase / Math.sin(phase));
  }

  /** The window from −1 to 1. */
  private static double hamming(double position) {
    return 0.54 + 0.46 * Math.cos(Math.PI * position);
  }
}
