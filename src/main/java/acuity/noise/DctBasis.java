package acuity.noise;

/** The orthonormal DCT-II along one axis of a block, in which noise is read and removed. */
public final class DctBasis {
  private DctBasis() {}

  /** The weight of a block's pixel i in its coefficient k. */
  public static double weight(int side, int k, int i) {
    return Math.sqrt((k == 0 ? 1.0 : 2.0) / side) * Math.cos(Math.PI * k * (i + 0.5) / side);
  }
}
