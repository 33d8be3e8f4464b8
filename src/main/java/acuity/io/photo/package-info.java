/** The formats that Java's ImageIO decodes whole: PNG, JPEG, GIF and BMP. */
@Internal
package acuity.io.photo;

import acuity.image.Internal;
