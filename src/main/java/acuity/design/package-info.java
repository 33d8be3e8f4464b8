/** Designs the filters that undo a blur and resample in one pass. */
package acuity.design;
