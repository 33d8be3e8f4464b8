package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import acuity.command.framework.CommandDefinition;
import acuity.image.Raster;
import acuity.io.ImagePluses;
import acuity.report.Table;
import acuity.simulate.Target;
import ij.ImagePlus;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;
import org.scijava.module.ModuleItem;

/** The commands as a script reaches them, through SciJava. */
class ScriptingTest {
  private static final Context CONTEXT = new Context(CommandService.class, ConvertService.class);

  @AfterAll
  static void dispose() {
    CONTEXT.dispose();
  }

  @Test
  void anImgLib2ImageIsMeasured() throws Exception {
    Table results =
        (Table) run(MeasureMtf.class, "image", Target.edge().render()).getOutput("results");
    assertThat(results.rows().get(0).number("sigma")).isCloseTo(1, within(0.002));
  }

  @Test
  void anImagePlusGoesInAndComesOut() throws Exception {
    Raster edge = Run.simulate("depth=16");
    Object result =
        run(Deconvolve.class, "image", ImagePluses.toImagePlus(edge), "sigma", 1.0, "iterations", 3)
            .getOutput("result");
    ImagePlus shown = CONTEXT.service(ConvertService.class).convert(result, ImagePlus.class);
    assertThat(SmallImages.pixels(ImagePluses.wrap(shown), 0))
        .doesNotContain(Double.NaN)
        .isEqualTo(SmallImages.pixels(Run.of("deconvolve sigma=1 iterations=3", edge).image(), 0));
  }

  @Test
  void preprocessorsFillInNoKeyThatWasLeftOut() throws Exception {
    Raster edge = Run.simulate("cnr=100");
    CommandModule processed =
        CONTEXT
            .service(CommandService.class)
            .run(Deconvolve.class, true, "image", edge, "sigma", "1")
            .get();
    assertThat(SmallImages.pixels((Raster) processed.getOutput("result"), 0))
        .doesNotContain(Double.NaN)
        .isEqualTo(SmallImages.pixels(Run.of("deconvolve sigma=1", edge).image(), 0));
  }

  @Test
  void aBadChoiceIsRefusedAsInAnyHost() {
    assertThatThrownBy(
            () -> run(MeasureMtf.class, "image", Target.edge().render(), "method", "best"))
        .isInstanceOf(ExecutionException.class)
        .rootCause()
        .hasMessageContaining("not a choice");
  }

  @Test
  void everyCommandIsKnownHiddenHeadlessAndForgetful() {
    for (CommandDefinition definition : Catalog.all()) {
      CommandInfo info =
          CONTEXT.service(CommandService.class).getCommand(definition.create().getClass());
      assertThat(info.isVisible()).isFalse();
      assertThat(info.canRunHeadless()).isTrue();
      assertThat(info.inputs()).noneMatch(ModuleItem::isPersisted);
      assertThat(definition.keys())
          .allMatch(key -> key.name().matches("[a-z]+") && key.description().endsWith("."));
    }
  }

  private static CommandModule run(Class<? extends Command> command, Object... inputs)
      throws Exception {
    return CONTEXT.service(CommandService.class).run(command, false, inputs).get();
  }
}
