package acuity.command;

import acuity.command.framework.Key;
import acuity.design.Design;
import acuity.design.Window;
import acuity.filter.Scale;
import acuity.psf.Psf;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** A command that designs restoration filters. Its own {@code method} key chooses among them. */
abstract class FilterCommand extends BlurCommand {
  private static final String DESIGNED = "method=mmse|mif|wiener|gyration|riemer";

  @Parameter(
      label = "Scale",
      description = "The enlargement, as in 2, 1.5, 17/12, or 3x4 for x and y. Without it, 1.",
      attrs = @Attr(name = Key.FORM, value = "S[xSY]"),
      required = false,
      persist = false)
  private @Nullable String scale;

  @Parameter(
      label = "Noise limit (dB)",
      description =
          "The highest gain in the variance of white noise, both axes together. Without it, mmse"
              + " suits itself to the image's noise.",
      attrs = @Attr(name = Key.WHEN, value = DESIGNED + "|haze"),
      required = false,
      persist = false)
  @Nullable Double noise;

  @Parameter(
      label = "Taps",
      description =
          "The filter's length: in input pixels, or for gyration in points of the enlarged"
              + " grid. Without it, as the blur needs.",
      min = "1",
      attrs = @Attr(name = Key.WHEN, value = DESIGNED),
      required = false,
      persist = false)
  private @Nullable Integer taps;

  @Parameter(
      label = "Window",
      description = "How the kernel is cut to its length.",
      choices = {"hann", "cosine", "kaiser", "shlien"},
      attrs = @Attr(name = Key.WHEN, value = "method=mif|wiener"),
      required = false,
      persist = false)
  private String window = "hann";

  @Parameter(
      label = "Noise-to-signal ratio",
      description = "Wiener's constant. Without it, 0.1.",
      attrs = @Attr(name = Key.WHEN, value = "method=wiener"),
      required = false,
      persist = false)
  private @Nullable Double ratio;

  @Parameter(
      label = "Noise correlation",
      description = "That of neighbouring pixels. Without it, the noise is white.",
      attrs = @Attr(name = Key.WHEN, value = "method=gyration"),
      required = false,
      persist = false)
  private @Nullable Double correlation;

  @Parameter(
      label = "Radius limit (pixels)",
      description = "The largest radius of gyration of the filter itself.",
      attrs = @Attr(name = Key.WHEN, value = "method=riemer"),
      required = false,
      persist = false)
  private @Nullable Double radius;

  @Parameter(
      label = "Side lobe limit",
      description = "The highest side lobe of the composite PSF, as a part of its peak.",
      attrs = @Attr(name = Key.WHEN, value = "method=riemer"),
      required = false,
      persist = false)
  private @Nullable Double sidelobe;

  final Optional<Scale> scale() {
    return scale == null || scale.isBlank() ? Optional.empty() : Optional.of(Scale.parse(scale));
  }

  /** The design that the keys describe. */
  final Design design(String method, Psf psf) {
    Design design =
        switch (method) {
          case "mif" -> Design.mif(psf).window(window());
          case "wiener" -> wiener(psf);
          case "gyration" -> correlated(Design.gyration(psf));
          case "riemer" -> riemer(psf);
          default -> Design.mmse(psf);
        };
    Scale by = scale().orElse(Scale.ONE);
    design = design.scale(by.x(), by.y());
    design = taps == null ? design : design.taps(taps);
    return noise == null ? design : design.noiseLimitDb(noise);
  }

  /** Whether a filter depends on the plane that it is for. */
  final boolean adapts(String method) {
    return method.equals("mmse") && noise == null;
  }

  private Design wiener(Psf psf) {
    Design design = Design.wiener(psf).window(window());
    return ratio == null ? design : design.ratio(ratio);
  }

  private Design riemer(Psf psf) {
    Design design = Design.riemer(psf);
    design = radius == null ? design : design.radiusLimit(radius);
    return sidelobe == null ? design : design.sideLobeLimit(sidelobe);
  }

  private Design correlated(Design design) {
    if (correlation == null) {
      return design;
    }
    warn(
        "The noise limit holds for the correlated noise. noise_db is for white noise, and may be higher.");
    return design.noiseCorrelation(correlation);
  }

  private Window window() {
    return Window.valueOf(window.toUpperCase(Locale.ROOT));
  }
}
