package acuity.design;

import acuity.psf.Psf;
import org.jspecify.annotations.Nullable;

/**
 * The choices of a {@link Design}, which changes only a fresh copy. Null stands for a choice that
 * is left to the design.
 */
final class DesignSettings {
  final Psf psf;
  AxisMethod method;
  double scaleX = 1;
  double scaleY = 1;
  Window window = Window.HANN;
  double ratio = 0.1;
  @Nullable Integer taps;
  @Nullable Double limitDb;
  @Nullable SuitedNoise suited;

  DesignSettings(AxisMethod method, Psf psf) {
    this.method = method;
    this.psf = psf;
  }

  DesignSettings copy() {
    DesignSettings copy = new DesignSettings(method, psf);
    copy.scaleX = scaleX;
    copy.scaleY = scaleY;
    copy.window = window;
    copy.ratio = ratio;
    copy.taps = taps;
    copy.limitDb = limitDb;
    copy.suited = suited;
    return copy;
  }
}
