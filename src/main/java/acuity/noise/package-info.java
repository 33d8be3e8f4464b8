/** The model of an image's noise, and its estimation from the image. */
@Internal
package acuity.noise;

import acuity.image.Internal;
