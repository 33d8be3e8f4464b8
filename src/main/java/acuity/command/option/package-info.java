/** The parsed values of keys that several commands share. */
@Internal
package acuity.command.option;

import acuity.image.Internal;
