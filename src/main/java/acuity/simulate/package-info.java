/** Simulated targets whose MTF is known exactly, for checking measurements and restorations. */
package acuity.simulate;
