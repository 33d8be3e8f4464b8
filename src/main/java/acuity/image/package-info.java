/** Images as every other package sees them: planes read by rows, their metadata, and progress. */
package acuity.image;
