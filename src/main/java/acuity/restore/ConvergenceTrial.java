package acuity.restore;

import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.image.render.Tiles;
import acuity.noise.NoiseModel;
import acuity.restore.Deconvolved.History;
import acuity.restore.Deconvolved.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where an iteration settles, found by trying it in memory on an image's {@link SamplePatches}.
 *
 * @param stop what ended it; {@link Stop#ITERATIONS} if all steps ran
 */
record ConvergenceTrial(int steps, Stop stop, History history) {
  /** A patch's estimate, with the squares of its residual, last change, and value before that. */
  private record Patch(
      Plane observed,
      Plane estimate,
      SumOfSquares residual,
      SumOfSquares change,
      SumOfSquares size) {
    static Patch of(Plane pixels) {
      return new Patch(pixels, pixels, SumOfSquares.NONE, SumOfSquares.NONE, SumOfSquares.NONE);
    }

    Patch after(IterationStep step) {
      Plane next = Plane.of(step.apply(estimate, observed).read(observed.bounds()));
      Plane missing = IterationStep.residual(step.blur().forward().apply(next), observed);
      return new Patch(
          observed,
          next,
          SumOfSquares.of(inner(missing, step.blur())),
          SumOfSquares.of(IterationStep.residual(next, estimate)),
          SumOfSquares.of(estimate));
    }
  }

  /**
   * Runs steps up to the first with ‖qₖ₊₁ − qₖ‖ < tolerance · ‖qₖ‖.
   *
   * @param startsFlat whether the first step starts from a flat field, so that its change says
   *     nothing
   */
  static ConvergenceTrial of(
      Plane observed,
      List<IterationStep> steps,
      double tolerance,
      Supplier<NoiseModel> noise,
      boolean startsFlat,
      Progress progress) {
    IterationStep first = steps.get(0);
    double stages = steps.size() + 1;
    List<Plane> pixels =
        SamplePatches.of(
            observed, Math.max(first.reachX(), first.reachY()), progress.part(0, 1 / stages));
    List<Patch> patches = pixels.stream().map(Patch::of).toList();
    List<Double> residuals = new ArrayList<>();
    List<Double> changes = new ArrayList<>();
    Stop stop = Stop.ITERATIONS;
    for (int done = 1; done <= steps.size() && stop == Stop.ITERATIONS; done++) {
      IterationStep step = steps.get(done - 1);
      Progress part = progress.part(done / stages, (done + 1) / stages);
      patches = Tiles.map(patches, part, patch -> patch.after(step));
      double residual = SumOfSquares.rms(patches.stream().map(Patch::residual));
      double size = SumOfSquares.rms(patches.stream().map(Patch::size));
      double change = SumOfSquares.rms(patches.stream().map(Patch::change));
      double relative = startsFlat && done == 1 ? Double.NaN : change == 0 ? 0 : change / size;
      residuals.add(residual);
      changes.add(relative);
      if (relative < tolerance) {
        stop = Stop.TOLERANCE;
      }
    }
    return new ConvergenceTrial(
        residuals.size(),
        stop,
        new History(
            Math.sqrt(noise.get().meanVariance()), List.copyOf(residuals), List.copyOf(changes)));
  }

  /** Without the rim, if the blur does not mirror it and so cannot account for it. */
  private static Plane inner(Plane patch, GridBlur blur) {
    int radii = blur.mirrors() ? 0 : 2;
    int rimX = Math.min(radii * blur.stencil().radiusX(), patch.width() / 4);
    int rimY = Math.min(radii * blur.stencil().radiusY(), patch.height() / 4);
    return Planes.crop(patch, patch.bounds().grow(-rimX, -rimY));
  }
}
