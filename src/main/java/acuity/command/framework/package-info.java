/** What every command stands on: its keys and their checks, and the host that runs it. */
@Internal
package acuity.command.framework;

import acuity.image.Internal;
