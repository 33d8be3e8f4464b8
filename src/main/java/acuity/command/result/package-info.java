/** Measurements with their places, and the rows and figures that commands make of them. */
@Internal
package acuity.command.result;

import acuity.image.Internal;
