package acuity.restore;

import acuity.image.Plane;
import acuity.image.Planes;
import acuity.image.Progress;
import acuity.image.Tiles;
import acuity.restore.Deconvolved.History;
import acuity.restore.Deconvolved.Stop;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an iteration settles, found by trying it in memory on an image's {@link Patches}.
 *
 * @param stop what ended it; {@link Stop#ITERATIONS} if all steps ran
 */
record Convergence(int steps, Stop stop, History history) {
  /** A residual under this part of the RMS value is the rounding of floats. */
  private static final double ROUNDING = 1e-6;

  /** A patch's estimate, with the squares of its residual, last change, and value before that. */
  private record Patch(
      Plane observed, Plane estimate, Squares residual, Squares change, Squares size) {
    static Patch of(Plane pixels) {
      return new Patch(pixels, pixels, Squares.NONE, Squares.NONE, Squares.NONE);
    }

    Patch after(Step step) {
      Plane next = Plane.of(step.apply(estimate, observed).read(observed.bounds()));
      Plane missing = Step.residual(step.blur().forward().apply(next), observed);
      return new Patch(
          observed,
          next,
          Squares.of(inner(missing, step.blur())),
          Squares.of(Step.residual(next, estimate)),
          Squares.of(estimate));
    }
  }

  /**
   * Runs steps up to the first with ‖qₖ₊₁ − qₖ‖ < tolerance · ‖qₖ‖ or, if no limit is given, up to
   * the first whose residual is no larger than the noise (Morozov's discrepancy principle).
   *
   * @param startsFlat whether the first step starts from a flat field, so that its change says
   *     nothing
   */
  static Convergence of(
      Plane observed, List<Step> steps, Limits limits, boolean startsFlat, Progress progress) {
    Step first = steps.get(0);
    double stages = steps.size() + 1;
    List<Plane> pixels =
        Patches.of(
            observed, Math.max(first.reachX(), first.reachY()), progress.part(0, 1 / stages));
    List<Plane> judged = pixels.stream().map(patch -> inner(patch, first.blur())).toList();
    double noise = Math.sqrt(Patches.noiseVariance(judged, progress));
    List<Patch> patches = pixels.stream().map(Patch::of).toList();
    List<Double> residuals = new ArrayList<>();
    List<Double> changes = new ArrayList<>();
    Stop stop = Stop.ITERATIONS;
    for (int done = 1; done <= steps.size() && stop == Stop.ITERATIONS; done++) {
      Step step = steps.get(done - 1);
      Progress part = progress.part(done / stages, (done + 1) / stages);
      patches = Tiles.map(patches, part, patch -> patch.after(step));
      double residual = Squares.rms(patches.stream().map(Patch::residual));
      double size = Squares.rms(patches.stream().map(Patch::size));
      double change = Squares.rms(patches.stream().map(Patch::change));
      double relative = startsFlat && done == 1 ? Double.NaN : change == 0 ? 0 : change / size;
      residuals.add(residual);
      changes.add(relative);
      if (limits.stopsAtNoiseLevel() && residual <= Math.max(noise, ROUNDING * size)) {
        stop = Stop.RESIDUAL;
      } else if (limits.stopsAtNoiseLevel() && done > 1 && residual >= residuals.get(done - 2)) {
        stop = Stop.STALLED;
      } else if (relative < limits.tolerance()) {
        stop = Stop.TOLERANCE;
      }
    }
    return new Convergence(
        residuals.size(), stop, new History(noise, List.copyOf(residuals), List.copyOf(changes)));
  }

  /** Without the rim, if the blur does not mirror it and so cannot account for it. */
  private static Plane inner(Plane patch, Blur blur) {
    int radii = blur.mirrors() ? 0 : 2;
    int rimX = Math.min(radii * blur.stencil().radiusX(), patch.width() / 4);
    int rimY = Math.min(radii * blur.stencil().radiusY(), patch.height() / 4);
    return Planes.crop(patch, patch.bounds().grow(-rimX, -rimY));
  }
}
