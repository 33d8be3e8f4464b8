/** Files and ImageJ images: reading them as rasters and blurs, and writing results safely. */
package acuity.io;
