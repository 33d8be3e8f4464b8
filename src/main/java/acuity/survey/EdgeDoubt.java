package acuity.survey;

/** A reason to doubt the blur that the edges show. */
enum EdgeDoubt {
  /** The features run in one direction only, so the blur is taken as round. */
  ONE_DIRECTION,

  /** The standard error along x or y is over 5%. */
  ROUGH,

  /** Fewer than four features are used. */
  FEW_FEATURES,

  /** Only one feature faces x. */
  LONE_ALONG_X,

  /** Only one feature faces y. */
  LONE_ALONG_Y,

  /** The features that are used scatter widely, or most were left out. */
  DISAGREEMENT,

  /** Most features do not level off within their ROIs, so the MTF may read too high. */
  CUT_TAILS,

  /** Lines of unknown width are among the features used, so the MTF is a lower bound. */
  LINES
}
