package acuity.deblur;

import acuity.image.Internal;
import acuity.image.plane.PixelCache;
import acuity.image.plane.Plane;
import acuity.noise.NoiseModel;

/** Restores the planes of one image, which share the memory for their tiles and filters. */
@Internal
public final class Deblurrer {
  private final PixelCache<Object, float[][]> tiles = new PixelCache<>();
  private final PixelCache<DeblurPlan, DeblurStages> filters = new PixelCache<>();

  /**
   * A view of a plane of light that is restored as it is read. One with no detail stays as it is.
   *
   * @param photograph whether the result will be seen through a tone curve
   */
  public Plane restore(Plane light, DeblurSettings settings, NoiseModel noise, boolean photograph) {
    SceneSample sample =
        SceneSample.of(light, (int) Math.max(1, Math.round(settings.widestSigma())));
    return sample.squaredDifferences() > 0 && settings.share() > 0
        ? new DeblurPlan(light, settings, noise, sample, photograph, filters).plane(tiles)
        : light;
  }
}
