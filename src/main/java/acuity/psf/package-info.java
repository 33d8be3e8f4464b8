/** Blurs, whether from a formula, a measurement or an image of a point. */
package acuity.psf;
