/** Measures a blur, undoes it, and measures the result to see what was achieved. */
package acuity.compensate;
