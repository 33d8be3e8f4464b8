/** The command line: arguments, help, printed results and exit codes. */
@Internal
package acuity.cli;

import acuity.image.Internal;
