package acuity.deblur;

import acuity.image.Encoding;
import acuity.image.GridMap;
import acuity.image.Internal;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.measure.RoiMeasurer;
import acuity.noise.BandNoise;
import acuity.noise.NoiseModel;
import acuity.psf.Psf;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Restores an image picture by picture. A picture is one plane, or the three colours of a
 * photograph, of which only the luminance is restored if they share their blur.
 */
@Internal
public final class PictureDeblurrer {
  /** Hues are taken for noise under this many standard deviations of it. */
  private static final double DARK = 4;

  private final RoiMeasurer measurer;
  private final double strength;
  private final Deblurrer deblurrer = new Deblurrer();

  /**
   * Planes of light that were restored with one blur.
   *
   * @param noiseSd the standard deviation of the input's noise, in its stored grey levels
   */
  @Internal
  public record Restored(List<Plane> planes, double noiseSd) {}

  public PictureDeblurrer(RoiMeasurer measurer, double strength) {
    this.measurer = measurer;
    this.strength = strength;
  }

  /** One plane on its own. */
  public Restored plane(int index, AssumedBlur blur) {
    Function<Encoding, NoiseModel> noise =
        encoding -> new BandNoise(measurer.image(), index, encoding, blur.band()).get();
    NoiseModel ofLight = noise.apply(measurer.encoding());
    return new Restored(
        List.of(restore(measurer.light(index), blur, ofLight)), storedSd(ofLight, noise));
  }

  /** The three colours of a photograph, by their luminance. */
  public Restored colours(int red, AssumedBlur blur) {
    Function<Encoding, NoiseModel> noise =
        encoding -> NoiseModel.ofLuminance(measurer.image(), red, encoding, blur.band().psf());
    NoiseModel ofLight = noise.apply(measurer.encoding());
    Plane luminance = measurer.luminance(red);
    Plane restored = restore(luminance, blur, ofLight);
    double dark = DARK * Math.sqrt(ofLight.meanVariance());
    return new Restored(
        IntStream.range(red, red + 3)
            .mapToObj(i -> recoloured(measurer.light(i), luminance, restored, dark))
            .toList(),
        storedSd(ofLight, noise));
  }

  private Plane restore(Plane light, AssumedBlur blur, NoiseModel noise) {
    Function<Psf, Plane> undo =
        psf ->
            deblurrer.restore(
                light, blur.settings(psf, strength), noise, measurer.encoding() != Encoding.LINEAR);
    return blur.band().restored(undo.apply(blur.band().psf()), undo, GridMap.IDENTITY);
  }

  private double storedSd(NoiseModel ofLight, Function<Encoding, NoiseModel> noise) {
    return Math.sqrt(
        (measurer.encoding() == Encoding.LINEAR ? ofLight : noise.apply(Encoding.LINEAR))
            .meanVariance());
  }

  /**
   * A colour of a photograph, given the change that restoring makes to its luminance. The colours
   * share that change in proportion to their light, so that no hue changes and no fringe appears.
   *
   * @param dark a level of light under which the shares become equal, since hues are then noise
   */
  private static Plane recoloured(Plane colour, Plane luminance, Plane restored, double dark) {
    return Planes.over(
        restored,
        0,
        box -> {
          Plane.Rows colours = colour.rows(box);
          Plane.Rows before = luminance.rows(box);
          Plane.Rows after = restored.rows(box);
          float[] old = new float[box.width()];
          float[] sharp = new float[box.width()];
          float floor = (float) dark;
          return (y, row) -> {
            colours.read(y, row);
            before.read(y, old);
            after.read(y, sharp);
            for (int x = 0; x < old.length; x++) {
              float change =
                  (sharp[x] - old[x])
                      * (Math.max(0, row[x]) + floor)
                      / (Math.max(0, old[x]) + floor);
              row[x] += Float.isFinite(change) ? change : 0;
            }
          };
        });
  }
}
