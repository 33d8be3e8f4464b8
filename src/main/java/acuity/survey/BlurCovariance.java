package acuity.survey;

/**
 * The ellipse of a blur, as the covariance of the Gaussian that has the same MTF50 in every
 * direction, in pixels². Angles are in degrees from the x axis towards the y axis.
 */
record BlurCovariance(double xx, double xy, double yy) {
  /** The σ in a direction, which an edge with its normal in that direction shows. */
  double sigma(double angle) {
    double cos = Math.cos(Math.toRadians(angle));
    double sin = Math.sin(Math.toRadians(angle));
    return Math.sqrt(xx * cos * cos + 2 * xy * cos * sin + yy * sin * sin);
  }

  /** The direction in which the blur is widest, in (−90, 90]. */
  double majorAngle() {
    return Math.toDegrees(Math.atan2(2 * xy, xx - yy)) / 2;
  }
}
