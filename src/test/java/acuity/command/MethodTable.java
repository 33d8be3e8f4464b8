package acuity.command;

import acuity.image.Raster;
import acuity.psf.Psf;
import acuity.simulate.Target;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Prints the error of each method of Compensate MTF: {@code bin/tool MethodTable}. */
final class MethodTable {
  static final List<String> METHODS =
      List.of("mmse", "mif", "wiener", "gyration", "riemer", "haze");

  private MethodTable() {}

  public static void main(String[] args) {
    System.out.println("| Method | σ 0.6 | σ 1 | σ 2 |\n|---|---|---|---|");
    for (String method : METHODS) {
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.3f | %.3f | %.3f |%n",
          method,
          error(method, 0.6),
          error(method, 1),
          error(method, 2));
    }
  }

  /** The RMS error at a noise limit of 6 dB, over that of the blurred scene. */
  static double error(String method, double sigma) {
    Target scene = Target.scene().blur(Psf.gaussian(sigma)).cnr(150);
    Raster blurred = Raster.of(scene.render());
    double[] truth = Rasters.pixels(Raster.of(scene.truth()), 0);
    Raster restored =
        Run.of("compensate noise=6 sigma=" + sigma + " method=" + method, blurred).image();
    return distance(Rasters.pixels(restored, 0), truth)
        / distance(Rasters.pixels(blurred, 0), truth);
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum());
  }
}
