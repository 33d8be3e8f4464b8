package acuity.measure;

import acuity.image.AcuityException;
import acuity.image.UsageException;
import acuity.measure.fit.FitEstimator;
import acuity.measure.locate.FeatureLocator;
import acuity.measure.locate.LocatedFeature;
import acuity.measure.locate.RoiPixels;
import acuity.measure.rows.IsoEstimator;
import acuity.measure.rows.PolynomialEstimator;
import acuity.psf.Psf;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Measures the modulation transfer function from one edge or line.
 *
 * <pre>{@code
 * Measurement edge = Mtf.ofEdge(Views.interval(image, roi));
 * double mtf50 = edge.mtf50().value();
 * }</pre>
 *
 * <p>An ROI is a 2-D interval whose minimum gives its place in the image. NaN pixels are left out.
 * One that does not hold exactly one edge or line is refused with an {@link AcuityException}. Any
 * number of threads may call these methods.
 */
public final class Mtf {
  private Mtf() {}

  public static Measurement ofEdge(RandomAccessibleInterval<? extends RealType<?>> roi) {
    return measure(roi, MeasureOptions.defaults().withFeature(Feature.EDGE));
  }

  /** Measures a line whose true width is given in pixels, or is 0 if not known. */
  public static Measurement ofLine(
      RandomAccessibleInterval<? extends RealType<?>> roi, double width) {
    return measure(roi, MeasureOptions.defaults().withFeature(Feature.LINE).withWidth(width));
  }

  public static Measurement measure(
      RandomAccessibleInterval<? extends RealType<?>> roi, MeasureOptions options) {
    if (options.feature() == Feature.EDGE && options.width() > 0) {
      throw new UsageException("An edge has no width. Leave the width out, or measure a line.");
    }
    LocatedFeature located = FeatureLocator.locate(RoiPixels.of(roi, options), options);
    ResponseEstimate estimation = estimator(options.method()).estimate(located, options);
    MeasurementRefusals.checkResult(estimation);
    List<String> warnings = new ArrayList<>(MeasurementWarnings.about(located));
    warnings.addAll(estimation.warnings());
    return new Measurement(located, options.method(), estimation, warnings);
  }

  /**
   * Pools measurements into a blur along x and one along y. Features of one direction alone give
   * the same blur on both axes.
   */
  public static Psf psf(List<Measurement> measurements) {
    return MtfPooling.psf(measurements);
  }

  private static MtfEstimator estimator(MeasureMethod method) {
    return switch (method) {
      case FIT -> new FitEstimator();
      case POLYNOMIAL -> new PolynomialEstimator();
      case ISO12233 -> new IsoEstimator();
    };
  }
}
