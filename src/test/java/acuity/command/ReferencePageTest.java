package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ReferencePageTest {
  @Test
  void theManualListsTheCommandsAsTheyAre() {
    assertThat(ReferencePage.FILE)
        .content(StandardCharsets.UTF_8)
        .as("the page is out of date: run bin/tool ReferencePage")
        .isEqualTo(ReferencePage.text());
  }
}
