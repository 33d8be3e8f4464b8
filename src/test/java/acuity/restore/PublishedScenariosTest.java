package acuity.restore;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.restore.PublishedScenarios.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PublishedScenariosTest {
  private static List<double[][]> images = List.of();

  @BeforeAll
  static void crop() {
    images = PublishedScenarios.images(112);
  }

  /**
   * The scenarios take turns with the images. The rim is cut off, as the light that wraps round a
   * small crop would outweigh all else.
   */
  @ParameterizedTest
  @EnumSource
  void noDefaultLoses(Scenario scenario, @TempDir Path folder) {
    List<String> commands = PublishedScenarios.COMMANDS;
    double[][] truth = images.get(List.of(Scenario.values()).indexOf(scenario) % images.size());
    double[] gains = scenario.gains(commands, truth, 8, folder.resolve("psf.tif"));
    for (int i = 0; i < gains.length; i++) {
      assertThat(gains[i]).as(commands.get(i)).isFinite().isNotNegative();
    }
  }
}
