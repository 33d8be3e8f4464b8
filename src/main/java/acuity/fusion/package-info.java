/** Pansharpening: gives coarse colour bands the detail of a finer panchromatic image. */
package acuity.fusion;
