package acuity.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import acuity.image.GridMap;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.geo.Crs;
import acuity.image.geo.Georeference;
import acuity.testing.FolderContents;
import acuity.testing.WatchedProgress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An image and its sidecars are replaced together. */
class SidecarsTest {
  private static final Raster PLAIN = Raster.of(ArrayImgs.unsignedBytes(8, 8));
  private static final Raster PLACED =
      PLAIN.with(
          PLAIN.metadata().placedAt(Georeference.of(Crs.UNKNOWN, new GridMap(2, 0, 5, 0, -2, 9))));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"a.tif,a.tfw", "a.png,a.PGW", "a.jpg,a.jpgw"})
  void thoseOfAnOlderImageGo(String name, String world) throws IOException {
    write(name, PLAIN);
    for (String ending : List.of(".ovr", ".aux.xml", ".msk", ".msk.ovr")) {
      Files.copy(folder.resolve(name), folder.resolve(name + ending));
    }
    touch(world, "a.wld", "a.RPB", "a_RPC.TXT", "a.txt", "ab.wld");
    write(name, PLAIN);
    assertThat(folder.toFile().list()).containsOnly(name, "a.txt", "ab.wld");
  }

  @ParameterizedTest
  @CsvSource({"a.tiff,a.tfw", "a.png,a.wld", "a.ntf,a.RPB"})
  void oneThatAnotherImageHasStaysWithAWarning(String other, String shared) throws IOException {
    Path image = write("a.tif", PLAIN);
    Files.writeString(folder.resolve(other), "Binary data of any format \0\1");
    touch(shared, "a.tif.aux.xml");
    assertThat(ImageFiles.foreignSidecar(image).orElseThrow()).startsWith(shared);
    write("a.tif", PLAIN);
    assertThat(folder.toFile().list()).containsOnly("a.tif", other, shared);
  }

  @Test
  void oneWithoutAnImageStaysWithAWarning() throws IOException {
    touch("a.RPB");
    assertThat(ImageFiles.foreignSidecar(folder.resolve("a.tif"))).isPresent();
    write("a.tif", PLAIN);
    assertThat(folder.resolve("a.RPB")).exists();
  }

  @Test
  void aCancelledImageLeavesThemAll() throws IOException {
    Path image = write("a.png", PLAIN);
    touch("a.pgw", "a.png.ovr");
    Map<Path, String> before = FolderContents.of(folder);
    Progress cancelled = WatchedProgress.cancelledAfterChecks(0);
    assertThatThrownBy(() -> ImageFiles.write(image, PLACED, Compression.NONE, cancelled))
        .isInstanceOf(CancellationException.class);
    assertThat(FolderContents.of(folder)).isEqualTo(before);
  }

  @Test
  void aRenameThatFailsUndoesThoseBeforeIt() throws IOException {
    write("a.png", PLAIN);
    touch("a.pgw", "a.png.ovr");
    Map<Path, String> before = FolderContents.of(folder);
    Path blocked = folder.resolve("table.csv");
    Runnable work =
        () -> {
          write("a.png", PLACED);
          write("new.tif", PLAIN);
          OutputFile.writeText(blocked, "rows");
          OutputFile.createFolder(blocked);
        };
    assertThatThrownBy(() -> StagedOutputs.together(work)).hasMessageContaining("table.csv");
    Files.delete(blocked);
    assertThat(FolderContents.of(folder)).isEqualTo(before);
  }

  @Test
  @DisabledOnOs(WINDOWS)
  void theModeStaysAndALinkedSidecarIsNotWrittenThrough() throws IOException {
    Path image = write("a.png", PLAIN);
    Files.setPosixFilePermissions(image, PosixFilePermissions.fromString("rw-rw----"));
    touch("input.pgw");
    Files.createSymbolicLink(folder.resolve("a.pgw"), folder.resolve("input.pgw"));
    write("a.png", PLACED);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(image)))
        .isEqualTo("rw-rw----");
    assertThat(folder.resolve("input.pgw")).hasContent("older");
    assertThat(folder.resolve("a.pgw")).content().startsWith("2");
  }

  private Path write(String name, Raster image) {
    ImageFiles.write(folder.resolve(name), image, Compression.NONE, Progress.NONE);
    return folder.resolve(name);
  }

  private void touch(String... names) throws IOException {
    for (String name : names) {
      Files.writeString(folder.resolve(name), "older");
    }
  }
}
