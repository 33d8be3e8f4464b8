package acuity.command.result;

import acuity.command.framework.AcuityCommand;
import acuity.command.framework.SkippedInputs;
import acuity.deblur.AssumedBlur;
import acuity.image.AcuityException;
import acuity.image.Encoding;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.Region;
import acuity.image.plane.Plane;
import acuity.measure.Measurement;
import acuity.measure.RoiMeasurer;
import acuity.psf.BandBlur;
import acuity.survey.ColourBlurs;
import acuity.survey.PooledBlur;
import acuity.survey.Survey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the blurs that Deblur undoes: those given, or else those of the ROIs, or else a survey's.
 */
public final class BlurFinder {
  private final AcuityCommand command;
  private final RoiMeasurer measurer;
  private final List<BandBlur> given;
  private final List<Region> regions;
  private final SkippedInputs skipped = new SkippedInputs();
  private boolean foundAny;
  private boolean reported;

  /** Takes a blur for each plane, or none. */
  public BlurFinder(
      AcuityCommand command, RoiMeasurer measurer, List<BandBlur> given, List<Region> regions) {
    this.command = command;
    this.measurer = measurer;
    this.given = given;
    this.regions = regions;
  }

  /**
   * The blurs of one plane, or of a photograph's three. An encoded photograph whose colours share
   * their blur gets just one, for its luminance. A plane that shows no blur gets none.
   */
  public Map<PlaneId, Optional<AssumedBlur>> find(int first, int count, Progress progress) {
    Raster image = measurer.image();
    Optional<AssumedBlur> shared =
        count == 3 ? sharedByColours(first, progress.part(0, 0.9)) : Optional.empty();
    foundAny |= shared.isPresent();
    // Linear data are for measuring, so each of their bands is restored in full.
    if (shared.isPresent() && measurer.encoding() != Encoding.LINEAR) {
      return Map.of(PlaneId.luminanceOf(image, first), shared);
    }
    Map<PlaneId, Optional<AssumedBlur>> blurs = new LinkedHashMap<>();
    Progress rest = progress.part(count == 3 ? 0.9 : 0, 1);
    for (int i = 0; i < count; i++) {
      PlaneId place = PlaneId.of(image, first + i);
      Progress part = rest.step(i, count);
      blurs.put(place, shared);
      if (shared.isEmpty()) {
        skipped.attempt(place.toString(), () -> blurs.put(place, Optional.of(own(place, part))));
        foundAny |= blurs.getOrDefault(place, Optional.empty()).isPresent();
      }
    }
    if (reported) {
      skipped.report(command, foundAny);
    }
    return blurs;
  }

  /**
   * Tells the user of the planes that stay as they were, and refuses the run if all do.
   *
   * @param complete whether every picture has been asked for. If not, each is reported when it is
   */
  public void reportRefusals(boolean complete) {
    reported = true;
    if (complete) {
      skipped.report(command, foundAny);
    }
  }

  private AssumedBlur own(PlaneId place, Progress progress) {
    if (!given.isEmpty()) {
      return AssumedBlur.given(given.get(place.plane()));
    }
    Plane light = measurer.light(place.plane());
    return regions.isEmpty()
        ? surveyed(place, survey(light, progress).requireBlur())
        : measured(place, light);
  }

  private Optional<AssumedBlur> sharedByColours(int red, Progress progress) {
    PlaneId place = PlaneId.luminanceOf(measurer.image(), red);
    if (!given.isEmpty()) {
      return given.subList(red, red + 3).stream().distinct().count() == 1
          ? Optional.of(AssumedBlur.given(given.get(red)))
          : Optional.empty();
    }
    Plane luminance = measurer.luminance(red);
    if (!regions.isEmpty()) {
      try {
        return Optional.of(measured(place, luminance));
      } catch (AcuityException noEdge) {
        // The colours may still show one. If not, each gives its reason and stays as it was.
        return Optional.empty();
      }
    }
    List<Plane> colours = IntStream.range(red, red + 3).mapToObj(measurer::light).toList();
    return survey(luminance, progress.part(0, 0.9))
        .blur()
        .filter(
            blur -> !ColourBlurs.differ(blur, colours, measurer.clipping(), progress.part(0.9, 1)))
        .map(blur -> surveyed(place, blur));
  }

  private Survey survey(Plane light, Progress progress) {
    return Survey.sampled(light, measurer.clipping(), progress);
  }

  private AssumedBlur surveyed(PlaneId place, PooledBlur blur) {
    blur.warnings().forEach(warning -> command.warn(place + ": " + warning));
    return AssumedBlur.surveyed(blur);
  }

  private AssumedBlur measured(PlaneId place, Plane light) {
    List<Measurement> features =
        regions.stream().map(region -> measurer.measure(light, region)).toList();
    features.forEach(
        feature -> feature.warnings().forEach(warning -> command.warn(place + ": " + warning)));
    return AssumedBlur.measured(features);
  }
}
