/** Computing planes into stored pixels: tiles, threads, rounding and saturation. */
@Internal
package acuity.image.render;

import acuity.image.Internal;
