/**
 * Measures an imaging system's MTF from an edge or a line in an image. Start at {@link
 * acuity.measure.Mtf}.
 */
package acuity.measure;
