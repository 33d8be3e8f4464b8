/** Reads DICOM images, from one file or from a folder that holds one series. */
@Internal
package acuity.io.dicom;

import acuity.image.Internal;
