/** Finding the one edge or line in an ROI, and the path along which it runs. */
@Internal
package acuity.measure.locate;

import acuity.image.Internal;
