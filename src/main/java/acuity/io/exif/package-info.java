/** EXIF, and the directories of TIFF tags in which it is stored. */
@Internal
package acuity.io.exif;

import acuity.image.Internal;
