/** Grey planes that are read by rows, and may be computed as they are read. */
@Internal
package acuity.image.plane;

import acuity.image.Internal;
