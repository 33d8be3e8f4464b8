package acuity.imagej;

import acuity.command.Host;
import ij.IJ;

/** Gives a running command ImageJ's progress bar, Esc key and Log window. */
record ImageJHost(String title) implements Host {
  @Override
  public void report(double fraction) {
    IJ.showProgress(fraction);
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }

  @Override
  public void warn(String message) {
    IJ.log(title + ": " + message);
  }
}
