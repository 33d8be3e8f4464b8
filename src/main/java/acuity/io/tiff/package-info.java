/** Reads and writes TIFF, with the tags of GeoTIFF, GDAL and ImageJ, a part at a time. */
@Internal
package acuity.io.tiff;

import acuity.image.Internal;
