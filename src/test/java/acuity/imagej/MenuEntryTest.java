package acuity.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MenuEntryTest {
  @Test
  void pluginsConfigListsTheCatalog() throws IOException {
    assertThat(Files.readAllLines(Path.of("plugins.config")))
        .filteredOn(line -> !line.isBlank() && !line.startsWith("#"))
        .isEqualTo(
            MenuEntry.all().stream()
                .map(entry -> entry.menu() + ", \"" + entry.label() + "\", " + entry.call())
                .toList());
  }
}
