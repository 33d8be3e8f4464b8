package acuity.survey.spectrum;

import acuity.measure.MeasureOptions;

import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.image.render.Cancellation;
import acuity.psf.Psf;
import acuity.survey.spectrum.SpectrumFit.Solution;
import java.util.List;
import java.util.Optional;

/**
 * What an image's power spectrum says of its blur.
 *
 * @param lack why there is no blur, as the end of a sentence on the image; otherwise empty
 */
public record SpectrumReading(Optional<SpectralBlur> blur, String lack) {
  /** The least width and height that can be judged. */
  private static final int LEAST_SIDE = 64;

  private static final int TILE = 64;

  /** So many whole tiles are enough, and with fewer than the least there is no answer. */
  private static final double ENOUGH_TILES = 4;

  private static final double LEAST_TILES = 1;

  /** The lowest frequency that is fitted, in cycles per tile. */
  private static final double LOWEST = 3.8;

  /** A blur of a larger σ, in pixels, is fitted again in tiles of twice the side. */
  private static final double WIDE = 2;

  /** Another family is taken if its cost is under this share of the bell's. */
  private static final double CLEARLY_BETTER = 0.84;

  private static final double BELL_ERROR = 0.16;
  private static final double ZEROS_ERROR = 0.06;

  /** The σ of a bell over that of the blur, since scenes are a little soft in themselves. */
  private static final double SOFTNESS = 1.05;

  /**
   * Reads a bounded, even sample of a plane.
   *
   * @param options their clipping levels tell which pixels are saturated
 * @param blocks how many blocks of 16 tiles are read along each axis, at most
   */
  public static SpectrumReading of(Plane plane, MeasureOptions options, int blocks, Progress progress) {
    if (Math.min(plane.width(), plane.height()) < LEAST_SIDE) {
      return none(
          "is too small to judge by its spectrum, which takes "
              + (LEAST_SIDE + "×" + LEAST_SIDE)
              + " pixels");
    }
    double clipLow = options.clipLow(); double clipHigh = options.clipHigh(); Plane unclipped = Planes.map(plane, v -> v <= clipLow || v >= clipHigh ? Double.NaN : finite(v));
    return Cancellation.during(
        progress,
        () -> {
          SpectrumReading reading = of(unclipped, blocks, progress.part(0, 0.8));
          // Clipping makes a blur look narrower, which is better than no answer.
          return reading.blur().isPresent() || Double.isNaN(clipLow)
              ? reading
              : of(Planes.map(plane, SpectrumReading::finite), blocks, progress.part(0.8, 1));
        });
  }

  private static SpectrumReading of(Plane plane, int blocks, Progress progress) {
    PowerSpectrum spectrum = PowerSpectrum.of(plane, TILE, blocks, progress.part(0, 0.5));
    if (spectrum.cover() < ENOUGH_TILES) {
      spectrum = PowerSpectrum.of(plane, TILE / 2, 2 * blocks, progress.part(0.5, 0.6));
    }
    if (spectrum.cover() < LEAST_TILES) {
      return none("is flat, or has too little data between its flat and missing parts");
    }
    if (spectrum.kurtosis() < 3.2 + 2 / Math.sqrt(spectrum.cover())) {
      return none("cannot be told from noise, having no outlines");
    }
    SpectrumFit fit = fit(spectrum);
    Solution bell = fit.bell(0.7);
    double sigma = BlurFamily.Axes.of(bell.blur()).major();
    if (sigma > WIDE) {
      PowerSpectrum finer = PowerSpectrum.of(plane, 2 * TILE, (blocks + 1) / 2, progress.part(0.6, 1));
      if (finer.cover() >= ENOUGH_TILES) {
        fit = fit(finer);
        bell = fit.bell(sigma);
      }
    }
    if (bell.values().stream().filter(value -> value.noiseShare() < 0.2).count() < 5
        || !(bell.cost() < 1)) {
      return none("shows too little detail above its noise");
    }
    return new SpectrumReading(Optional.of(best(fit, bell)), "");
  }

  private static SpectralBlur best(SpectrumFit fit, Solution bell) {
    Solution best = bell; double toBeat = CLEARLY_BETTER * Math.min(bell.cost(), fit.refit(BlurFamily.BELL, bell).cost());
    for (BlurFamily family : List.of(BlurFamily.DISC, BlurFamily.SMEAR)) {
      Solution other = fit.refit(family, bell);
      if (other.cost() < toBeat) { toBeat = other.cost();
        best = other;
      }
    }
    double[] blur = best.blur();
    double angle = 0;
    if (best.family() == BlurFamily.BELL) {
      blur[1] -= Math.log(SOFTNESS);
      blur[2] -= Math.log(SOFTNESS);
      angle = BlurFamily.Axes.of(blur).angle();
    } else if (best.family() == BlurFamily.SMEAR) {
      angle = Math.IEEEremainder(blur[3], Math.PI);
    }
    Psf psf = best.family().psf(blur);
    return new SpectralBlur(
        best.family(), psf, Math.toDegrees(angle), best.family() == BlurFamily.BELL ? BELL_ERROR : ZEROS_ERROR);
  }

  private static SpectrumFit fit(PowerSpectrum spectrum) {
    return new SpectrumFit(spectrum.samples(Math.min(0.07, LOWEST / spectrum.side())));
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static SpectrumReading none(String lack) {
    return new SpectrumReading(Optional.empty(), lack);
  }
}
