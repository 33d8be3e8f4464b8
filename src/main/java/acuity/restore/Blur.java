package acuity.restore;

import acuity.filter.Filter;
import acuity.image.Plane;
import acuity.psf.Psf;
import java.util.List;
import java.util.stream.Stream;

/** A PSF on the pixel grid, which an iteration convolves with. */
record Blur(SampledLsf x, SampledLsf y) {
  static Blur of(Psf psf) {
    return new Blur(SampledLsf.of(psf.x()), SampledLsf.of(psf.y()));
  }

  Plane apply(Plane plane) {
    return Filter.of(x.kernel(), y.kernel()).apply(plane);
  }

  /** The transfer function on an even grid over the frequencies up to Nyquist on both axes. */
  double[] spectrum() {
    double[] alongX = x.spectrum();
    double[] alongY = y.spectrum();
    double[] both = new double[alongX.length * alongY.length];
    for (int i = 0; i < both.length; i++) {
      both[i] = alongX[i % alongX.length] * alongY[i / alongX.length];
    }
    return both;
  }

  List<String> warnings() {
    return Stream.concat(x.warnings().stream(), y.warnings().stream()).distinct().toList();
  }
}
