package acuity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FrozenReleaseTest {
  private static final String CURE = "Promises of %s. Restore them; never edit its frozen files";

  @ParameterizedTest
  @MethodSource("acuity.FrozenRelease#all")
  void compiledProgramsStillLink(FrozenRelease release) throws IOException {
    assertThat(release.brokenApi()).as(CURE, release).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("acuity.FrozenRelease#all")
  void keysOutputsMenusAndFlagsRemain(FrozenRelease release) throws IOException {
    assertThat(release.brokenCommands()).as(CURE, release).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("acuity.FrozenRelease#all")
  void everyTableKeepsItsColumns(FrozenRelease release, @TempDir Path folder) throws IOException {
    assertThat(release.brokenColumns(folder)).as(CURE, release).isEmpty();
  }

  @Test
  void anInterfaceMayGainADefaultMethodButNoAbstractOne() {
    assertThat(broken(Small.class, WithDefault.class)).isEmpty();
    assertThat(broken(Small.class, WithAbstract.class))
        .containsExactly("New: T makes subclasses implement second(): int");
  }

  @Test
  void aClassKeepsItsSupertypesAndStaysOpenAndItsMethodsStayAsTheyAreCalled() {
    assertThat(broken(Open.class, Closed.class))
        .contains(
            "Lost: T can be extended",
            "Lost: T is a java.util.function.DoubleSupplier",
            "Lost: T has getAsDouble(): double");
  }

  private static List<String> broken(Class<?> before, Class<?> after) {
    return ApiPromises.broken(facts(before), facts(after));
  }

  private static List<String> facts(Class<?> type) {
    return ApiPromises.facts(type).map(fact -> "T" + fact).toList();
  }

  interface Small {
    int first();
  }

  interface WithDefault extends Small {
    default int second() {
      return 2;
    }
  }

  interface WithAbstract extends Small {
    int second();
  }

  public static class Open implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return 1;
    }
  }

  public static final class Closed {
    public static double getAsDouble() {
      return 1;
    }
  }
}
