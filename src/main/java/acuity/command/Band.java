package acuity.command;

import acuity.image.Calibration;
import acuity.psf.Psf;

/**
 * The blur of one band.
 *
 * @param name the band's name in a sensor preset; otherwise empty
 * @param metres the size of a pixel, known only with a sensor preset
 */
record Band(String name, Psf psf, Calibration metres) {
  static Band of(Psf psf) {
    return new Band("", psf, Calibration.NONE);
  }
}
