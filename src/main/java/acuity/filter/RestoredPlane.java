package acuity.filter;

import acuity.image.Internal;
import acuity.image.plane.Plane;
import acuity.psf.Psf;
import acuity.report.Row;
import java.util.List;

/** A plane that a {@link Restoration} has prepared, and what the restoration will do to it. */
@Internal
public interface RestoredPlane {
  /** The result, which is computed as it is read. */
  Plane plane();

  /** The predicted blur of the result along x and y, in the input's pixels. */
  Psf after();

  /** The predicted gain in the variance of white noise, both axes together, in decibels. */
  double noiseGainDb();

  /** The result columns that only this method has, such as its number of iterations. */
  Row columns();

  List<String> warnings();
}
