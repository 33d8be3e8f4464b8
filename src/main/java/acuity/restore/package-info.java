/** Deconvolution: undoing a known blur on the image's own grid. */
package acuity.restore;
