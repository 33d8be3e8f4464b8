package acuity.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acuity.cli.Main;
import acuity.command.framework.AcuityCommand;
import acuity.command.framework.RecentPlans;
import acuity.command.framework.SeveralImages;
import acuity.image.AcuityException;
import acuity.image.Axes;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.Compression;
import acuity.io.ImageFiles;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs over many files or planes, whose memory must not grow with their number. */
class LongRunTest {
  private static final Raster EDGE = Run.simulate("size=32 depth=16 cnr=100");
  private static final Raster FLAT = SmallImages.of(SampleType.UINT16, 32, 32, (x, y) -> 9);
  private static final int LONG = RecentPlans.KEPT + 2;

  @TempDir Path folder;

  @Test
  void threeHundredFramesAreDeconvolvedIn48Megabytes() throws Exception {
    ImageFiles.write(folder.resolve("in.tif"), frames(300, EDGE), Compression.NONE, Progress.NONE);
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-Xmx48m", "-cp", System.getProperty("java.class.path")));
    line.addAll(List.of(Main.class.getName(), "deconvolve", folder + "/in.tif", "--sigma=1"));
    line.addAll(List.of("--method=wiener", "--ratio=0.001", "--output=" + folder + "/out.tif"));
    Path log = folder.resolve("log");
    Process run =
        new ProcessBuilder(line).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    assertThat(run.waitFor()).as(Files.readString(log)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"survey", "measure"})
  void noImageButTheFirstIsHeldAfterItsTurn(String name) {
    List<WeakReference<Raster>> used = new ArrayList<>();
    SeveralImages.Source source =
        action -> {
          Raster image = Run.simulate("size=64 depth=16 cnr=100");
          used.add(new WeakReference<>(image));
          action.accept(image);
        };
    SeveralImages.Source last =
        action -> {
          System.gc();
          assertThat(used.subList(1, 3)).allMatch(image -> image.refersTo(null));
        };
    AcuityCommand command = Catalog.find(name).orElseThrow().create();
    ((SeveralImages) command).setImages(List.of(source, source, source, last));
    command.run();
  }

  @ParameterizedTest
  @ValueSource(strings = {"deconvolve method=wiener", "restore", "compensate", "deblur"})
  void aPlaneThatIsPlannedLateIsRestoredAsAloneAndHasItsRows(String command) {
    Run alone = Run.of(command + " sigma=1", EDGE);
    Run stack = Run.of(command + " sigma=1", frames(LONG, FLAT));
    assertThat(SmallImages.pixels(stack.image(), LONG - 1))
        .isEqualTo(SmallImages.pixels(alone.image(), 0));
    // Compensate MTF reports on one plane of each channel.
    assertThat(stack.rows())
        .hasSize(alone.rows().size() * (command.equals("compensate") ? 1 : LONG));
  }

  @Test
  void aLongStackWithoutAnyBlurIsRefusedAndNotWritten() {
    Raster stack =
        SmallImages.stack(
            new Axes(1, 1, LONG), Collections.nCopies(LONG, FLAT).toArray(Raster[]::new));
    Run run = new Run("deblur output=" + folder.resolve("out.tif")).with("image", stack);
    assertThatThrownBy(run.streaming()::go).isInstanceOf(AcuityException.class);
    assertThat(folder).isEmptyDirectory();
  }

  /** A time series that ends with the edge. */
  private static Raster frames(int count, Raster before) {
    List<Raster> planes = new ArrayList<>(Collections.nCopies(count - 1, before));
    planes.add(EDGE);
    return SmallImages.stack(new Axes(1, 1, count), planes.toArray(Raster[]::new));
  }
}
