/** Metadata that several formats share, such as colour tables and the EXIF orientation. */
@Internal
package acuity.io.metadata;

import acuity.image.Internal;
