/** Finds the straight edges and thin lines of an image, measures them, and pools their blur. */
package acuity.survey;
