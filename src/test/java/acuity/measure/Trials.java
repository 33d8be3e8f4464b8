package acuity.measure;

import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.simulate.Blur;
import acuity.simulate.Optics;
import acuity.simulate.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sinc;

/** The errors of {@code fit} on simulated edges of 100×100 pixels. */
record Trials(List<Trial> trials) {
  private static final double[] ANGLES = {5, 8, 12, 17, 22, 29, 33};

  /** Each estimate's value is its error: relative for MTF50, absolute at Nyquist. */
  record Trial(Estimate mtf50, Estimate nyquist) {
    static Trial of(Measurement measured, Lsf truth) {
      double mtf50 = truth.mtf50();
      double nyquist = Math.abs(truth.transfer(Lsf.NYQUIST));
      return new Trial(
          new Estimate(measured.mtf50().value() / mtf50 - 1, measured.mtf50().sd() / mtf50),
          new Estimate(measured.mtfNyquist().value() - nyquist, measured.mtfNyquist().sd()));
    }
  }

  /** The blurs of the table, each of equal weight. A kind with several takes them in turn. */
  static Map<String, List<Blur>> blurs() {
    Map<String, List<Blur>> blurs = new LinkedHashMap<>();
    for (double sigma : new double[] {0.4, 0.6, 1, 2}) {
      blurs.put("Gaussian, σ " + sigma, List.of(Optics.GAUSSIAN.withSize(sigma)));
    }
    blurs.put("Diffraction", range(Optics.DIFFRACTION));
    blurs.put("Defocus", range(Optics.DEFOCUS));
    blurs.put("Flare", range(Optics.FLARE));
    blurs.put("Sharpened", range(Optics.SHARPENED));
    return blurs;
  }

  /** Blurs for which the fit has no term of their own. Each includes a square pixel. */
  static Map<String, List<Blur>> otherBlurs() {
    Map<String, List<Blur>> blurs = new LinkedHashMap<>();
    blurs.put(
        "20% halo, 5 times as wide",
        separable(u -> 0.8 * gaussian(0.5 * u) + 0.2 * gaussian(2.5 * u)));
    blurs.put(
        "15% exponential flare",
        separable(u -> gaussian(0.5 * u) * (0.85 + 0.15 / (1 + Math.pow(8 * Math.PI * u, 2)))));
    blurs.put(
        "Three-tap sharpening",
        separable(u -> gaussian(0.8 * u) * (1.6 - 0.6 * Math.cos(2 * Math.PI * u))));
    blurs.put(
        "Motion over 2 pixels", separable(u -> gaussian(0.3 * u) * new Sinc(true).value(2 * u)));
    return blurs;
  }

  private static double gaussian(double sigmaTimesFrequency) {
    return Lsf.gaussian(1).transfer(sigmaTimesFrequency);
  }

  private static List<Blur> separable(DoubleUnaryOperator optics) {
    Lsf lsf = Lsf.tabulated(u -> optics.applyAsDouble(u) * new Sinc(true).value(u), 0.0005, 3);
    return List.of(Blur.of(Psf.of(lsf)));
  }

  private static List<Blur> range(Optics optics) {
    return List.of(optics.withMtf50(0.2), optics.withMtf50(0.3), optics.withMtf50(0.4));
  }

  /** Measures so many edges, at each angle in turn, each with its own position and noise. */
  static Trials run(List<Blur> blurs, double cnr, int count, Random random) {
    List<Trial> trials = new ArrayList<>();
    int cases = ANGLES.length * blurs.size();
    for (int c = 0; c < Math.min(cases, count); c++) {
      Target edge =
          Target.edge().blur(blurs.get(c % blurs.size())).angle(ANGLES[c % ANGLES.length]).cnr(cnr);
      Lsf truth = edge.lsf();
      for (int i = c; i < count; i += cases) {
        Target drawn = edge.offset(random.nextDouble() - 0.5).seed(random.nextLong());
        trials.add(Trial.of(Mtf.ofEdge(drawn.render()), truth));
      }
    }
    return new Trials(trials);
  }

  /** Measures so many bars of a known width at CNR 200. */
  static Trials bars(Blur blur, double width, int count) {
    Target bar = Target.bar(width).blur(blur).cnr(200);
    Lsf truth = bar.lsf();
    return new Trials(
        IntStream.range(0, count)
            .mapToObj(seed -> Trial.of(Mtf.ofLine(bar.seed(seed).render(), width), truth))
            .toList());
  }

  static Trials merge(List<Trials> parts) {
    return new Trials(parts.stream().flatMap(part -> part.trials.stream()).toList());
  }

  double bias(Function<Trial, Estimate> error) {
    return trials.stream().map(error).mapToDouble(Estimate::value).average().orElseThrow();
  }

  double rms(Function<Trial, Estimate> error) {
    return Math.sqrt(
        trials.stream().map(error).mapToDouble(e -> e.value() * e.value()).average().orElseThrow());
  }

  /** The share of the trials in which the truth lies within two standard errors. */
  double coverage(Function<Trial, Estimate> error) {
    return (double)
            trials.stream().map(error).filter(e -> Math.abs(e.value()) <= 2 * e.sd()).count()
        / trials.size();
  }
}
