package acuity.compensate;

import acuity.image.Internal;
import acuity.image.Region;
import acuity.measure.Measurement;

/** An edge or line, with the ROI in which it was measured. */
@Internal
public record MeasuredFeature(Region region, Measurement measurement) {}
