/** The blur that an image's power spectrum shows, for scenes that have no clean edges. */
@Internal
package acuity.survey.spectrum;

import acuity.image.Internal;
