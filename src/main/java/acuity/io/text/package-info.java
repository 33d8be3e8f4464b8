/** Text files: CSV tables, JSON, world files and ImageJ's convolution kernels. */
@Internal
package acuity.io.text;

import acuity.image.Internal;
