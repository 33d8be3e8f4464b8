/** Converts between rasters and ImageJ's images, and opens files with ImageJ's readers. */
@Internal
package acuity.io.imageplus;

import acuity.image.Internal;
