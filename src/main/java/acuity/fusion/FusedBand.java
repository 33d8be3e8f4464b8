package acuity.fusion;

import acuity.image.Internal;
import acuity.image.plane.Plane;

/**
 * A band on the pan image's grid.
 *
 * @param plane it is computed as it is read
 * @param correlation the correlation of the band's details with the pan image's, at the coarse
 *     scale
 */
@Internal
public record FusedBand(Plane plane, double correlation) {}
