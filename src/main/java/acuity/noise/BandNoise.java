package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import acuity.image.Box;
import acuity.image.Encoding;
import acuity.image.Raster;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.psf.BandBlur;
import acuity.psf.Psf;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The noise of one band, which is read when it is first asked for. A band that was enlarged before
 * delivery has its noise under the sensor's own Nyquist frequency, where the scene hides it. That
 * noise is read from pixels as far apart as the sensor's.
 */
public final class BandNoise implements Supplier<NoiseModel> {
  private final Raster image;
  private final int plane;
  private final Encoding encoding;
  private final BandBlur band;
  private @Nullable NoiseModel model;

  /** For the light that an encoding makes of a plane. */
  public BandNoise(Raster image, int plane, Encoding encoding, BandBlur band) {
    this.image = image;
    this.plane = plane;
    this.encoding = encoding;
    this.band = band;
  }

  @Override
  public synchronized NoiseModel get() {
    if (model == null) {
      NoiseModel seen = NoiseModel.of(image, plane, encoding, band.psf());
      int step = (int) Math.round(band.enlargement());
      model = step < 2 ? seen : withSensorNoise(seen, step);
    }
    return model;
  }

  private NoiseModel withSensorNoise(NoiseModel seen, int step) {
    double density = sensorVariance(step) * Math.pow(band.enlargement(), 2);
    double[] powers = new double[AREA];
    Arrays.setAll(
        powers,
        k ->
            Math.max(
                density * underNyquist(k % SIDE) * underNyquist(k / SIDE),
                seen.meanVariance() * seen.spectrum(frequency(k % SIDE), frequency(k / SIDE))));
    double variance = NoiseSpectrum.mean(powers);
    return variance > 0
        ? new NoiseModel(LevelCurve.constant(variance), variance, NoiseSpectrum.of(powers))
        : seen;
  }

  /**
   * The highest of four grids, since those between the sensor's pixels have their noise smoothed.
   */
  private double sensorVariance(int step) {
    Psf own = Psf.gaussian(band.psf().x().sigma() / step, band.psf().y().sigma() / step);
    Plane light = encoding.decode(image.plane(plane), image.type());
    double highest = 0;
    for (int y = 0; y < Math.min(step, light.height()); y += (step + 1) / 2) {
      for (int x = 0; x < Math.min(step, light.width()); x += (step + 1) / 2) {
        Plane moved = Planes.crop(light, new Box(x, y, light.width() - x, light.height() - y));
        highest = Math.max(highest, NoiseModel.of(thinned(moved, step), own).meanVariance());
      }
    }
    return highest;
  }

  /** The part of a DCT coefficient's band that lies under the sensor's Nyquist frequency. */
  private double underNyquist(int index) {
    return Math.max(0, Math.min(1, SIDE / band.enlargement() - index));
  }

  private static double frequency(int index) {
    return (index + 0.5) / SIDE / 2;
  }

  /** One pixel in so many, along both axes. */
  private static Plane thinned(Plane plane, int step) {
    return Planes.of(
        (plane.width() - 1) / step + 1,
        (plane.height() - 1) / step + 1,
        box -> {
          float[] whole = new float[step * (box.width() - 1) + 1];
          int height = step * (box.height() - 1) + 1;
          Plane.Rows rows =
              plane.rows(new Box(step * box.x(), step * box.y(), whole.length, height));
          return (y, row) -> {
            rows.read(step * y, whole);
            for (int x = 0; x < box.width(); x++) {
              row[x] = whole[step * x];
            }
          };
        });
  }
}
