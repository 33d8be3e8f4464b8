package acuity.image;

/**
 * Where the pixels of a derived image lie in its source: pixel (i, j) is centred on the source
 * position (xx·i + xy·j + x0, yx·i + yy·j + y0). Pixel centres lie on integers.
 */
@Internal
public record GridMap(double xx, double xy, double x0, double yx, double yy, double y0) {
  public static final GridMap IDENTITY = scaled(1, 1);

  /** An enlargement that keeps the outer corner: j lies at (j + ½)/scale − ½. */
  public static GridMap scaled(double scaleX, double scaleY) {
    return new GridMap(1 / scaleX, 0, 0.5 / scaleX - 0.5, 0, 1 / scaleY, 0.5 / scaleY - 0.5);
  }

  /** The pixels of a box, on their own. */
  public static GridMap cropped(Box box) {
    return new GridMap(1, 0, box.x(), 0, 1, box.y());
  }

  public double sourceX(double i, double j) {
    return xx * i + xy * j + x0;
  }

  public double sourceY(double i, double j) {
    return yx * i + yy * j + y0;
  }

  /** This map, for a source that is itself derived through {@code earlier}. */
  public GridMap after(GridMap earlier) {
    return new GridMap(
        earlier.xx * xx + earlier.xy * yx,
        earlier.xx * xy + earlier.xy * yy,
        earlier.sourceX(x0, y0),
        earlier.yx * xx + earlier.yy * yx,
        earlier.yx * xy + earlier.yy * yy,
        earlier.sourceY(x0, y0));
  }

  /** Whether every pixel stays where it is. */
  public boolean isIdentity() {
    return xx == 1 && xy == 0 && x0 == 0 && yx == 0 && yy == 1 && y0 == 0;
  }

  public boolean isInvertible() {
    return Double.isFinite(1 / determinant() + determinant() + x0 + y0);
  }

  /** Where the source's pixels lie in the derived image. */
  public GridMap inverse() {
    double d = determinant();
    return new GridMap(
        yy / d, -xy / d, (xy * y0 - yy * x0) / d, -yx / d, xx / d, (yx * x0 - xx * y0) / d);
  }

  private double determinant() {
    return xx * yy - xy * yx;
  }

  /** The size of the derived image's pixels, from that of the source's. */
  public Calibration apply(Calibration source) {
    if (!source.isKnown()) {
      return source;
    }
    return new Calibration(
        Math.hypot(xx * source.pixelWidth(), yx * source.pixelHeight()),
        Math.hypot(xy * source.pixelWidth(), yy * source.pixelHeight()),
        source.unit());
  }
}
