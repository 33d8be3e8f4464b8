package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void aFullDiskLeavesTheOlderFileAndNothingElse() throws IOException {
    Path target = Files.writeString(folder.resolve("a.txt"), "older");
    OutputFile.Writer failing =
        temporary -> {
          Files.writeString(temporary, "half");
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> OutputFile.write(target, failing))
        .hasMessageContaining("disk is full");
    assertThat(folder.toFile().list()).containsExactly("a.txt");
    assertThat(target).hasContent("older");
  }

  @Test
  void checkingLeavesNothingAndRefusesAFolder() {
    OutputFile.check(folder.resolve("a.txt"));
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> OutputFile.check(folder)).hasMessageContaining("is a folder");
  }

  @Test
  @DisabledOnOs(WINDOWS)
  void aFileHasOrdinaryPermissionsAndALinkIsWrittenThrough() throws IOException {
    Path real = Files.createFile(folder.resolve("real"));
    var ordinary = Files.getPosixFilePermissions(real);
    OutputFile.writeText(Files.createSymbolicLink(folder.resolve("link"), real), "newer");
    assertThat(real).hasContent("newer");
    assertThat(Files.getPosixFilePermissions(real)).isEqualTo(ordinary);
  }
}
