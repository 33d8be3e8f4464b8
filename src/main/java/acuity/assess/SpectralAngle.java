package acuity.assess;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.render.Cancellation;
import acuity.image.render.Tiles;
import java.util.ArrayList;
import java.util.List;

/** The angle between a pixel's vector of channels in an image and that in its reference. */
final class SpectralAngle {
  private SpectralAngle() {}

  /** The mean in degrees. Each run of so many planes holds the channels of one slice or frame. */
  static double mean(
      List<Plane> image, List<Plane> reference, int channels, Box box, Progress progress) {
    List<RunningMean> parts = new ArrayList<>();
    for (int first = 0; channels > 1 && first < image.size(); first += channels) {
      List<Plane> a = image.subList(first, first + channels);
      List<Plane> b = reference.subList(first, first + channels);
      parts.addAll(
          Tiles.map(
              ImagePair.tiles(box, a.get(0), b.get(0)),
              progress.step(first / channels, image.size() / channels),
              tile -> ofTile(a, b, tile)));
    }
    return Math.toDegrees(RunningMean.of(parts));
  }

  private static RunningMean ofTile(List<Plane> image, List<Plane> reference, Box tile) {
    List<Plane.Rows> rowsA = image.stream().map(plane -> plane.rows(tile)).toList();
    List<Plane.Rows> rowsB = reference.stream().map(plane -> plane.rows(tile)).toList();
    float[][] a = new float[image.size()][tile.width()];
    float[][] b = new float[image.size()][tile.width()];
    RunningMean mean = new RunningMean();
    for (int y = tile.y(); y < tile.bottom(); y++) {
      Cancellation.check();
      for (int channel = 0; channel < a.length; channel++) {
        rowsA.get(channel).read(y, a[channel]);
        rowsB.get(channel).read(y, b[channel]);
      }
      for (int x = 0; x < tile.width(); x++) {
        mean.add(angle(a, b, x));
      }
    }
    return mean;
  }

  /** NaN for a pixel with a gap, or with a vector of zeros. */
  private static double angle(float[][] a, float[][] b, int x) {
    double aa = 0;
    double bb = 0;
    double ab = 0;
    for (int channel = 0; channel < a.length; channel++) {
      double u = a[channel][x];
      double v = b[channel][x];
      aa += u * u;
      bb += v * v;
      ab += u * v;
    }
    return Math.acos(Math.max(-1, Math.min(1, ab / Math.sqrt(aa * bb))));
  }
}
