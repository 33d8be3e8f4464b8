/**
 * Nonlinear restoration by shrinkage in a sliding DCT, which sharpens and removes noise together.
 */
package acuity.deblur;
