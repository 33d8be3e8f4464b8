package acuity.io;

import acuity.image.Axes;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.render.PixelBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.Random;

/** Images to write, and their samples to compare. */
public final class RoundTripImages {
  private RoundTripImages() {}

  /** Seeded noise over the type's range, as far as a float holds it exactly. */
  public static Raster noise(int width, int height, int channels, SampleType type) {
    Random random = new Random(1);
    int min = (int) Math.max(type.min(), -1e6);
    int max = (int) Math.min(type.max(), 1e6);
    float[][][] planes = new float[channels][height][width];
    for (float[][] plane : planes) {
      for (float[] row : plane) {
        for (int x = 0; x < width; x++) {
          row[x] = (float) random.nextInt(min, max + 1) / (type.isInteger() ? 1 : 8);
        }
      }
    }
    ImageMetadata metadata =
        ImageMetadata.plain("noise", width, height, new Axes(channels, 1, 1), type);
    return Raster.of(metadata, i -> Plane.of(planes[i]));
  }

  /** The stored values, plane after plane, read in tiles on all cores. */
  public static float[] samples(Raster image) {
    int planes = image.axes().planeCount();
    FloatBuffer all = FloatBuffer.allocate(image.width() * image.height() * planes);
    for (int i = 0; i < planes; i++) {
      Plane plane = image.storedPlane(i);
      all.put(
          (float[])
              PixelBuffer.render(
                      plane,
                      plane.bounds(),
                      SampleType.FLOAT32,
                      OptionalDouble.empty(),
                      Progress.NONE)
                  .array());
    }
    return all.array();
  }

  public static float[] samples(Path file) {
    try (ImageFile opened = ImageFiles.open(file)) {
      return samples(opened.raster());
    }
  }

  public static ImageMetadata metadata(Path file) {
    try (ImageFile opened = ImageFiles.open(file)) {
      return opened.raster().metadata();
    }
  }

  public static Path write(Raster image, Path file) {
    ImageFiles.write(file, image, Compression.NONE, Progress.NONE);
    return file;
  }
}
