package acuity.image;

/** A plane over an array of rows. */
final class ArrayPlane implements Plane {
  private final float[][] pixels;

  ArrayPlane(float[][] pixels) {
    this.pixels = pixels;
  }

  @Override
  public int width() {
    return pixels[0].length;
  }

  @Override
  public int height() {
    return pixels.length;
  }

  @Override
  public Rows rows(Box box) {
    return (y, row) -> System.arraycopy(pixels[y], box.x(), row, 0, box.width());
  }
}
