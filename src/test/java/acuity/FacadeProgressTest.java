package acuity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import acuity.assess.Comparison;
import acuity.fusion.Model;
import acuity.fusion.Pansharpening;
import acuity.image.Progress;
import acuity.measure.MeasureMethod;
import acuity.measure.MeasureOptions;
import acuity.measure.Mtf;
import acuity.psf.Psf;
import acuity.simulate.Target;
import acuity.survey.Survey;
import acuity.testing.WatchedProgress;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** How the long methods that measure, fuse, compare and simulate treat a {@link Progress}. */
@ParameterizedClass
@MethodSource("methods")
class FacadeProgressTest {
  private static final Target EDGE = Target.edge().cnr(100);
  private static final Img<FloatType> FINE = EDGE.render();
  private static final Img<FloatType> COARSE = EDGE.size(50, 50).render();

  @Parameter Consumer<Progress> method = progress -> {};

  static List<Named<Consumer<Progress>>> methods() {
    return List.of(
        measure(MeasureMethod.FIT),
        measure(MeasureMethod.POLYNOMIAL),
        measure(MeasureMethod.ISO12233),
        named("survey", progress -> Survey.of(FINE, progress)),
        named("adaptive", progress -> fuse(Pansharpening.adaptive(), progress)),
        named("arsis", progress -> fuse(Pansharpening.arsis(1, Model.M3), progress)),
        named("compare", progress -> Comparison.standard().compare(FINE, EDGE.truth(), progress)),
        named("render", EDGE::render),
        named("truth", EDGE::truth));
  }

  private static Named<Consumer<Progress>> measure(MeasureMethod method) {
    MeasureOptions options = MeasureOptions.defaults().withMethod(method);
    return named("measure " + method, progress -> Mtf.measure(FINE, options, progress));
  }

  private static void fuse(Pansharpening fusion, Progress progress) {
    fusion.apply(COARSE, FINE, Psf.gaussian(0.5), progress);
  }

  @Test
  void reportsARisingFractionThatEndsAtOne() {
    WatchedProgress progress = WatchedProgress.neverCancelled();
    method.accept(progress);
    assertThat(progress.reports()).hasSizeGreaterThan(1).isSorted();
    assertThat(progress.reports().get(progress.reports().size() - 1)).isCloseTo(1, within(1e-12));
  }

  @Test
  void stopsWhenCancelledJustAfterItHasStarted() {
    assertStops(WatchedProgress.cancelledAfterChecks(1));
  }

  @Test
  void stopsWhenCancelledPartWay() {
    assertStops(WatchedProgress.cancelledAtFirstReport());
  }

  private void assertStops(WatchedProgress progress) {
    assertThatThrownBy(() -> method.accept(progress)).isInstanceOf(CancellationException.class);
    assertThat(progress.reports()).doesNotContain(1.0);
  }
}
