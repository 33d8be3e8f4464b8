/** Where an image lies on the map. */
@Internal
package acuity.image.geo;

import acuity.image.Internal;
