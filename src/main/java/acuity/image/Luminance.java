package acuity.image;

/** The luminance of a photograph, with the weights of ITU-R BT.709. */
@Internal
public record Luminance(Plane red, Plane green, Plane blue) implements Plane {
  @Override
  public int width() {
    return red.width();
  }

  @Override
  public int height() {
    return red.height();
  }

  @Override
  public int margin() {
    return Math.max(red.margin(), Math.max(green.margin(), blue.margin()));
  }

  @Override
  public Rows rows(Box box) {
    Rows reds = red.rows(box);
    Rows greens = green.rows(box);
    Rows blues = blue.rows(box);
    float[] g = new float[box.width()];
    float[] b = new float[box.width()];
    return (y, row) -> {
      reds.read(y, row);
      greens.read(y, g);
      blues.read(y, b);
      for (int x = 0; x < g.length; x++) {
        row[x] = (float) (0.2126 * row[x] + 0.7152 * g[x] + 0.0722 * b[x]);
      }
    };
  }
}
