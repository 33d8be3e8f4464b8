/** The {@code fit} method: a Bayesian regression of all pixels on the terms of an ESF. */
@Internal
package acuity.measure.fit;

import acuity.image.Internal;
