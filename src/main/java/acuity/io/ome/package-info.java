/** The XML of OME-TIFF: the axes, sizes and channels of a microscope's image. */
@Internal
package acuity.io.ome;

import acuity.image.Internal;
