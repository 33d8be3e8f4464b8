package acuity.measure;

/**
 * A kind of departure from a Gaussian edge under even light. The terms of one kind share a prior
 * amplitude, which the data choose, and which may be zero.
 */
enum Effect {
  /** What every fit has: levels, direction, bend and width. */
  ALWAYS(0),
  /** A shift of the whole feature, which a lopsided core can imitate. */
  POSITION(0),
  /** A flatter or more pointed core, as from a pixel's aperture or defocus. */
  SHAPE(0.3),
  /** Corners and cusps much narrower than the core. */
  DETAIL(0.8),
  /** A skirt a few times wider than the core: positive for scatter, negative for sharpening. */
  HALO(0.5),
  /** Faint light spread far, as from flare. */
  TAILS(0.6),
  /** Tails that fall as the inverse square of the distance, as from scatter. */
  LORENTZIAN(0.6),
  /** The ripples that a band-limited filter leaves. */
  RINGING(0.8),
  /** A lopsided core. */
  SKEW(0.8),
  /** Sides that differ far from the core. */
  LOPSIDED_TAILS(0.8),
  /** Light that changes linearly across the ROI. */
  GRADIENT(0.7),
  /** Light that changes quadratically across the ROI. */
  VIGNETTING(0.8);

  private final double absence;

  Effect(double absence) {
    this.absence = absence;
  }

  /** Whether the LSF stays even. */
  boolean isSymmetric() {
    return this != SKEW && this != LOPSIDED_TAILS;
  }

  /** The prior probability that an image has none of this. */
  double absence() {
    return absence;
  }
}
