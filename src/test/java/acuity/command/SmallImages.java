package acuity.command;

import acuity.image.Axes;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.render.Rendering;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Small images for the tests of commands. */
public final class SmallImages {
  private SmallImages() {}

  public static Raster of(SampleType type, int width, int height, DoubleBinaryOperator value) {
    float[][] pixels = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixels[y][x] = (float) value.applyAsDouble(x, y);
      }
    }
    ImageMetadata metadata = ImageMetadata.plain("test", width, height, Axes.SINGLE, type);
    return Rendering.toMemory(Raster.of(metadata, i -> Plane.of(pixels)), Progress.NONE).raster();
  }

  /** The first planes of these images, as one image. */
  static Raster stack(Axes axes, Raster... planes) {
    Raster first = planes[0];
    return Raster.of(
        ImageMetadata.plain("stack", first.width(), first.height(), axes, first.type()),
        i -> planes[i].storedPlane(0));
  }

  static Raster rgb(Raster red, Raster green, Raster blue) {
    Raster channels = stack(new Axes(3, 1, 1), red, green, blue);
    return channels.with(channels.metadata().withRgb(true));
  }

  /** The stored values of a plane, row after row. */
  static double[] pixels(Raster image, int plane) {
    Plane stored = image.storedPlane(plane);
    return Arrays.stream(stored.read(stored.bounds()))
        .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(x -> row[x]))
        .toArray();
  }

  /** The root of the sum of the squared differences of the first planes. */
  static double distance(Raster first, Raster second) {
    double[] a = pixels(first, 0);
    double[] b = pixels(second, 0);
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum());
  }

  static double mean(Raster image) {
    return Arrays.stream(pixels(image, 0)).average().orElseThrow();
  }
}
