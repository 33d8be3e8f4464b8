/** Draws figures and before-and-after pictures in plain Java2D, with or without a display. */
@Internal
package acuity.io.plot;

import acuity.image.Internal;
