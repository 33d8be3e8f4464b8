package acuity.io.plot;

import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.report.OverlayMarks;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Pictures of images, for people to look at. */
public final class PreviewPictures {
  /** The longer side of each half, in pixels. Small images are zoomed by a whole factor. */
  private static final int SIDE = 768;

  private static final int NARROWEST_HALF = 64;
  private static final int GAP = 12;
  private static final int LABEL_HEIGHT = 34;

  /** The fraction of pixels that is clipped to black, and to white, in choosing the grey range. */
  private static final double CLIPPED = 0.001;

  private PreviewPictures() {}

  /**
   * Saves a PNG of two images side by side, at one size and with one grey range. It shows their
   * first planes, or their colours if they are photographs. No-data is black.
   */
  public static void beforeAndAfter(Path file, Raster before, Raster after) {
    double zoom = zoom(SIDE, after.width(), after.height());
    int width = (int) Math.max(1, Math.round(after.width() * zoom));
    int height = (int) Math.max(1, Math.round(after.height() * zoom));
    float[][][] halves = {shown(before, width, height), shown(after, width, height)};
    double[] range =
        before.metadata().rgb() && before.type() == SampleType.UINT8
            ? new double[] {0, 255}
            : greyRange(halves);
    int room = Math.max(width, NARROWEST_HALF);
    PlotCanvas sheet = new PlotCanvas(2 * room + 3 * GAP, LABEL_HEIGHT + height + GAP, 1);
    for (int i = 0; i < halves.length; i++) {
      int middle = GAP + i * (room + GAP) + room / 2;
      sheet.writeWithin(
          i == 0 ? "Before" : "After", PlotCanvas.HEADING, middle, LABEL_HEIGHT / 2.0, room);
      sheet
          .pen()
          .drawImage(picture(halves[i], width, range), middle - width / 2, LABEL_HEIGHT, null);
    }
    sheet.save(file);
  }

  /** Saves a PNG of a plane with lines drawn over it. */
  public static void withMarks(Path file, Plane plane, OverlayMarks marks) {
    double zoom = zoom(2 * SIDE, plane.width(), plane.height());
    int width = (int) Math.max(1, Math.round(plane.width() * zoom));
    int height = (int) Math.max(1, Math.round(plane.height() * zoom));
    float[][] grey = {nearestPixels(plane, width, height)};
    PlotCanvas sheet = new PlotCanvas(width, height, 1);
    sheet.pen().drawImage(picture(grey, width, greyRange(new float[][][] {grey})), 0, 0, null);
    sheet.pen().setStroke(new BasicStroke(3));
    for (OverlayMarks.Mark mark : marks.lines()) {
      sheet.pen().setColor(new Color(mark.rgb()));
      sheet.pen().drawPolyline(zoomed(mark.x(), zoom), zoomed(mark.y(), zoom), mark.x().length);
    }
    sheet.save(file);
  }

  private static int[] zoomed(double[] centres, double zoom) {
    return Arrays.stream(centres).mapToInt(centre -> (int) ((centre + 0.5) * zoom)).toArray();
  }

  private static double zoom(int side, int width, int height) {
    double zoom = (double) side / Math.max(width, height);
    return zoom > 1 ? Math.floor(zoom) : zoom;
  }

  private static float[][] shown(Raster image, int width, int height) {
    return IntStream.range(0, image.metadata().rgb() ? 3 : 1)
        .mapToObj(channel -> nearestPixels(image.plane(channel), width, height))
        .toArray(float[][]::new);
  }

  /** Interpolating would blur the very detail that the picture is to show. */
  private static float[] nearestPixels(Plane plane, int width, int height) {
    Plane.Rows rows = plane.rows(plane.bounds());
    float[] row = new float[plane.width()];
    float[] pixels = new float[width * height];
    for (int y = 0; y < height; y++) {
      rows.read((int) ((y + 0.5) * plane.height() / height), row);
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] = row[(int) ((x + 0.5) * plane.width() / width)];
      }
    }
    return pixels;
  }

  private static double[] greyRange(float[][][] halves) {
    double[] sorted =
        Arrays.stream(halves)
            .flatMap(Arrays::stream)
            .flatMapToDouble(
                pixels -> IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      return new double[] {0, 1};
    }
    int clipped = (int) (CLIPPED * sorted.length);
    return new double[] {sorted[clipped], sorted[sorted.length - 1 - clipped]};
  }

  private static BufferedImage picture(float[][] channels, int width, double[] range) {
    int[] rgb = new int[channels[0].length];
    for (int i = 0; i < rgb.length; i++) {
      for (int colour = 0; colour < 3; colour++) {
        double level = (channels[colour % channels.length][i] - range[0]) / (range[1] - range[0]);
        rgb[i] = rgb[i] << 8 | (int) Math.round(255 * Math.max(0, Math.min(1, level)));
      }
    }
    BufferedImage picture =
        new BufferedImage(width, rgb.length / width, BufferedImage.TYPE_INT_RGB);
    picture.setRGB(0, 0, width, picture.getHeight(), rgb, 0, width);
    return picture;
  }
}
