package acuity.image;

/** How an image's values are stored. */
public enum SampleType {
  UINT8(8, 0, 255),
  INT8(8, Byte.MIN_VALUE, Byte.MAX_VALUE),
  UINT16(16, 0, 65535),
  INT16(16, Short.MIN_VALUE, Short.MAX_VALUE),
  UINT32(32, 0, 0xFFFFFFFFL),
  INT32(32, Integer.MIN_VALUE, Integer.MAX_VALUE),
  FLOAT32(32, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
  FLOAT64(64, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final int bits;
  private final double min;
  private final double max;

  SampleType(int bits, double min, double max) {
    this.bits = bits;
    this.min = min;
    this.max = max;
  }

  /** The bits that one sample takes. */
  public int bits() {
    return bits;
  }

  /** The value at which results saturate below; infinite for floating point. */
  public double min() {
    return min;
  }

  /** The value at which results saturate above; infinite for floating point. */
  public double max() {
    return max;
  }

  /** Whether it has values that a float cannot hold. */
  @Internal
  public boolean isWide() {
    return bits > Short.SIZE && this != FLOAT32;
  }

  /** Whether results are rounded and saturated when they are stored in this type. */
  public boolean isInteger() {
    return Double.isFinite(max);
  }
}
