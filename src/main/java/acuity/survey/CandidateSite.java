package acuity.survey;

import acuity.image.Region;

/**
 * A feature that is worth measuring. Lengths are in pixels.
 *
 * @param behind how far the even area reaches against the normal
 * @param ahead the same along the normal
 * @param merit its contrast over the unevenness of its sides, times the root of its length. It
 *     leaves out sharpness, since choosing by that would bias the result
 */
record CandidateSite(StraightSegment segment, double behind, double ahead, double merit) {
  /** The rectangle round the feature, with its corners on tenths of a pixel. */
  Region region() {
    double half = segment.length() / 2;
    double[] along = {-half, -half, half, half};
    double[] across = {-behind, ahead, ahead, -behind};
    double[] xs = new double[along.length];
    double[] ys = new double[along.length];
    for (int i = 0; i < along.length; i++) {
      xs[i] = Math.rint(10 * (segment.xAt(along[i], across[i]) + 0.5)) / 10;
      ys[i] = Math.rint(10 * (segment.yAt(along[i], across[i]) + 0.5)) / 10;
    }
    return Region.polygon(xs, ys);
  }

  boolean repeats(StraightSegment other) {
    return segment.overlaps(other, Math.min(behind, ahead));
  }
}
