package acuity.command;

import acuity.image.Raster;
import acuity.image.Region;
import acuity.io.ImagePluses;
import acuity.psf.Psf;
import acuity.simulate.Target;
import ij.ImagePlus;
import ij.plugin.filter.UnsharpMask;
import ij.process.FloatProcessor;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Compares all ways to sharpen on a scene with a known truth: {@code bin/tool MethodTable}. */
final class MethodTable {
  private static final double NOISE_DB = 6;

  private final double sigma;
  private final Region edge;
  private final Raster truth;
  private final Raster blurred;
  private final Raster withOtherNoise;

  MethodTable(double sigma) {
    Target scene = Target.scene().blur(Psf.gaussian(sigma)).cnr(150);
    this.sigma = sigma;
    edge = scene.regions().get(0);
    truth = Raster.of(scene.truth());
    blurred = Raster.of(scene.render());
    withOtherNoise = Raster.of(scene.seed(2).render());
  }

  public static void main(String[] args) {
    MethodTable main = new MethodTable(1);
    List<MethodTable> others = List.of(new MethodTable(0.6), new MethodTable(2));
    List<Map<String, UnaryOperator<Raster>>> theirs =
        others.stream().map(MethodTable::methods).toList();
    System.out.println(
        "| Method | Error | MTF50 | Overshoot | Noise gain | Error, σ 0.6 | Error, σ 2 |");
    System.out.println("|---|---|---|---|---|---|---|");
    main.methods()
        .forEach(
            (name, method) -> {
              Run measured = Run.of("measure roi=" + main.edge, method.apply(main.blurred));
              System.out.printf(
                  Locale.ROOT,
                  "| %s | %.2f | %.2f | %.0f%% | %.1f dB | %.2f | %.2f |%n",
                  name,
                  main.error(method),
                  measured.number("mtf50"),
                  100 * measured.number("overshoot"),
                  main.noiseDb(method),
                  others.get(0).error(theirs.get(0).get(name)),
                  others.get(1).error(theirs.get(1).get(name)));
            });
    // ImageJ's threads would keep the process alive.
    System.exit(0);
  }

  Map<String, UnaryOperator<Raster>> methods() {
    Map<String, UnaryOperator<Raster>> methods = new LinkedHashMap<>();
    methods.put("None", image -> image);
    for (String method : List.of("mmse", "mif", "wiener", "gyration", "riemer")) {
      methods.put("Restore, `" + method + "`", command("restore", method));
    }
    for (String method : List.of("haze", "wiener", "lucy")) {
      methods.put("Deconvolve, `" + method + "`", command("deconvolve", method));
    }
    methods.put("Reduce Ramp Width", image -> Run.of("deramp", image).image());
    methods.put("ImageJ's Unsharp Mask", bestUnsharpMask());
    return methods;
  }

  /** The RMS error, over that of the blurred scene. */
  double error(UnaryOperator<Raster> method) {
    return SmallImages.distance(method.apply(blurred), truth)
        / SmallImages.distance(blurred, truth);
  }

  /** How much two results differ that differ only in their noise. */
  private double noiseDb(UnaryOperator<Raster> method) {
    double after = SmallImages.distance(method.apply(blurred), method.apply(withOtherNoise));
    return 20 * Math.log10(after / SmallImages.distance(blurred, withOtherNoise));
  }

  private UnaryOperator<Raster> command(String name, String method) {
    return image ->
        Run.of(name + " noise=" + NOISE_DB + " sigma=" + sigma + " method=" + method, image)
            .image();
  }

  /** The radius with the least error, each at the weight that gives the same noise gain. */
  private UnaryOperator<Raster> bestUnsharpMask() {
    return DoubleStream.of(0.5, 0.7, 1, 1.4, 2, 2.8)
        .mapToObj(
            radius ->
                unsharpMask(
                    radius,
                    new BrentSolver(1e-3)
                        .solve(
                            50,
                            weight -> noiseDb(unsharpMask(radius, weight)) - NOISE_DB,
                            0,
                            0.95)))
        .min(Comparator.comparingDouble(this::error))
        .orElseThrow();
  }

  private static UnaryOperator<Raster> unsharpMask(double radius, double weight) {
    return image -> {
      FloatProcessor pixels =
          new FloatProcessor(image.width(), image.height(), SmallImages.pixels(image, 0));
      pixels.snapshot();
      new UnsharpMask().sharpenFloat(pixels, radius, (float) weight);
      return ImagePluses.wrap(new ImagePlus("unsharp", pixels));
    };
  }
}
