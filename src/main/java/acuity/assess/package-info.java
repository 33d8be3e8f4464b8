/** Judges an image against a reference: error figures, spectra and profiles. */
package acuity.assess;
