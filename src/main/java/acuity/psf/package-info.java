/** Blurs: a transfer function for each axis, whether from a formula or a measurement. */
package acuity.psf;
