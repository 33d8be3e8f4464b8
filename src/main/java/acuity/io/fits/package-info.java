/** FITS files, with their headers and world coordinates. */
@Internal
package acuity.io.fits;

import acuity.image.Internal;
