package acuity.assess;

import acuity.image.AcuityException;
import acuity.image.Box;
import acuity.image.Internal;
import acuity.image.NumberText;
import acuity.image.Raster;
import acuity.image.UsageException;
import acuity.image.plane.Plane;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A straight line between two positions, along which grey levels are read a pixel apart. */
@Internal
public record Transect(double x1, double y1, double x2, double y2) {
  public static Transect middleRow(Box box) {
    int y = box.y() + box.height() / 2;
    return new Transect(box.x(), y, box.right() - 1, y);
  }

  /** Reads {@code x1,y1,x2,y2}, which must lie on an image. */
  public static Transect parse(String text, Raster image) {
    double[] ends = NumberText.parseList("line", text);
    if (ends.length != 4 || (ends[0] == ends[2] && ends[1] == ends[3])) {
      throw UsageException.of("line is %s. Give two different points, as x1,y1,x2,y2.", text);
    }
    for (int i = 0; i < ends.length; i++) {
      if (ends[i] < -0.5 || ends[i] > (i % 2 == 0 ? image.width() : image.height())) {
        throw AcuityException.of(
            "The line %s leaves the image of %d x %d pixels. Give one within it.",
            text, image.width(), image.height());
      }
    }
    return new Transect(ends[0], ends[1], ends[2], ends[3]);
  }

  /** The same line on an enlarged grid. */
  public Transect scaled(double x, double y) {
    return new Transect(
        (x1 + 0.5) * x - 0.5, (y1 + 0.5) * y - 0.5, (x2 + 0.5) * x - 0.5, (y2 + 0.5) * y - 0.5);
  }

  public double[] distances() {
    return IntStream.rangeClosed(0, (int) length()).asDoubleStream().toArray();
  }

  /** The value of the pixel nearest to each distance, since interpolation would add a blur. */
  public double[] levels(Plane plane) {
    return Arrays.stream(distances())
        .map(distance -> distance == 0 ? 0 : distance / length())
        .map(
            t ->
                plane
                    .read(
                        new Box(
                            nearest(x1, x2, t, plane.width()),
                            nearest(y1, y2, t, plane.height()),
                            1,
                            1))[0][0])
        .toArray();
  }

  private double length() {
    return Math.hypot(x2 - x1, y2 - y1);
  }

  private static int nearest(double from, double to, double part, int size) {
    return (int) Math.max(0, Math.min(size - 1, Math.round(from + part * (to - from))));
  }
}
