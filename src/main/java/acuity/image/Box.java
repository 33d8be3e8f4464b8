package acuity.image;

/** A rectangle of whole pixels, from its top left pixel. */
@Internal
public record Box(int x, int y, int width, int height) {
  /** The first column beyond the box. */
  public int right() {
    return x + width;
  }

  /** The first row below the box. */
  public int bottom() {
    return y + height;
  }

  public long area() {
    return (long) width * height;
  }

  public boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  /** This box with a margin on each of its four sides. */
  public Box grow(int marginX, int marginY) {
    return new Box(x - marginX, y - marginY, width + 2 * marginX, height + 2 * marginY);
  }

  /** The pixels in both boxes, which may be none. */
  public Box intersect(Box other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    return new Box(
        left,
        top,
        Math.max(0, Math.min(right(), other.right()) - left),
        Math.max(0, Math.min(bottom(), other.bottom()) - top));
  }

  @Override
  public String toString() {
    return x + "," + y + "," + width + "," + height;
  }
}
