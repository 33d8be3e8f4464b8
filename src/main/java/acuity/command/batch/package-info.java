/** The items of a batch, and its summary table. */
@Internal
package acuity.command.batch;

import acuity.image.Internal;
