package acuity.survey;

import acuity.measure.Estimate;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import java.util.List;

/**
 * The blur along x and along y that the sharp sites of a survey agree on. Frequencies are in cycles
 * per pixel and lengths in pixels. Immutable and thread-safe.
 *
 * <pre>{@code
 * PooledBlur blur = Survey.of(image).blur().orElseThrow();
 * double sigmaAlongX = blur.sigmaX().value();
 * Psf psf = blur.psf();
 * }</pre>
 */
public final class PooledBlur {
  private final EdgeBlur edges;

  PooledBlur(EdgeBlur edges) {
    this.edges = edges;
  }

  /** The blur for restoration: the sites' mean shape along each axis, at the pooled MTF50. */
  public Psf psf() {
    return edges.psf();
  }

  /** The sites that were used. */
  public List<Site> sites() {
    return edges.sites();
  }

  /** The frequency at which the MTF along x falls to one half, in cycles per pixel. */
  public Estimate mtf50X() {
    return mtf50(sigmaX());
  }

  /** The frequency at which the MTF along y falls to one half, in cycles per pixel. */
  public Estimate mtf50Y() {
    return mtf50(sigmaY());
  }

  /** The standard deviation of the Gaussian with the same MTF50 along x, in pixels. */
  public Estimate sigmaX() {
    return edges.sigmaX();
  }

  /** The standard deviation of the Gaussian with the same MTF50 along y, in pixels. */
  public Estimate sigmaY() {
    return edges.sigmaY();
  }

  /** Reasons to doubt the figures, in sentences. */
  public List<String> warnings() {
    return edges.doubts().stream().map(edges::sentence).toList();
  }

  private static Estimate mtf50(Estimate sigma) {
    double mtf50 = Lsf.gaussian(1).mtf50() / sigma.value();
    return new Estimate(mtf50, mtf50 * sigma.sd() / sigma.value());
  }
}
